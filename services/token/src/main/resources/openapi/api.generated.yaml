# `make generate` writes this from the resource classes of /api/v2 and /me.
paths:
  /api/v2/branding:
    get:
      summary: Read the branding
      tags: [Management]
      security:
      - management: ['read:branding']
      responses:
        '200': {$ref: '#/components/responses/Branding'}
        default: {$ref: '#/components/responses/ManagementError'}
    patch:
      summary: Change the branding
      tags: [Management]
      security:
      - management: ['update:branding']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                logo_url: {type: string}
                favicon_url: {type: string}
                font:
                  type: object
                  properties:
                    url: {type: string}
                colors:
                  type: object
                  properties:
                    primary: {type: string}
                    page_background:
                      type: [object, string]
                      properties:
                        type: {type: string}
                        start: {type: string}
                        end: {type: string}
                        angle_deg: {type: integer}
      responses:
        '200': {$ref: '#/components/responses/Branding'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/client-grants:
    get:
      summary: List client grants
      tags: [Management]
      security:
      - management: ['read:client_grants']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      - name: client_id
        in: query
        schema: {type: string}
      - name: audience
        in: query
        schema: {type: string}
      responses:
        '200': {$ref: '#/components/responses/ClientGrantPage'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Create a client grant
      tags: [Management]
      security:
      - management: ['create:client_grants']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                audience: {type: string}
                scope:
                  type: array
                  items: {type: string}
                client_id: {type: string}
      responses:
        '201': {$ref: '#/components/responses/ClientGrant'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/client-grants/{id}:
    delete:
      summary: Delete a client grant
      tags: [Management]
      security:
      - management: ['delete:client_grants']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: Read a client grant
      tags: [Management]
      security:
      - management: ['read:client_grants']
      responses:
        '200': {$ref: '#/components/responses/ClientGrant'}
        default: {$ref: '#/components/responses/ManagementError'}
    patch:
      summary: Change a client grant
      tags: [Management]
      security:
      - management: ['update:client_grants']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                scope:
                  type: array
                  items: {type: string}
      responses:
        '200': {$ref: '#/components/responses/ClientGrant'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/clients:
    get:
      summary: List clients
      description: With `dynamic=true`, it lists the clients that registered themselves instead.
      tags: [Management]
      security:
      - management: ['read:clients']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      - name: is_first_party
        in: query
        schema: {type: string}
      - name: app_type
        in: query
        schema: {type: string}
      - name: dynamic
        in: query
        schema: {type: string}
      responses:
        '200': {$ref: '#/components/responses/ClientPage'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Create a client
      tags: [Management]
      security:
      - management: ['create:clients']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                client_id: {type: string}
                name: {type: string}
                description: {type: string}
                app_type:
                  type: string
                  enum: [spa, native, regular_web, non_interactive]
                logo_uri: {type: string}
                is_first_party: {type: boolean}
                token_endpoint_auth_method:
                  enum: [none, client_secret_basic, client_secret_post, private_key_jwt]
                client_secret: {type: string}
                jwks:
                  type: object
                  properties:
                    keys:
                      type: array
                      items:
                        type: object
                        properties:
                          kty: {type: string}
                          kid: {type: string}
                          use: {type: string}
                          alg: {type: string}
                          n: {type: string}
                          e: {type: string}
                          crv: {type: string}
                          x: {type: string}
                          y: {type: string}
                          key_ops:
                            type: array
                            items: {type: string}
                          ext: {type: boolean}
                jwks_uri: {type: string}
                dpop_bound_access_tokens: {type: boolean}
                require_pushed_authorization_requests: {type: boolean}
                grant_types:
                  type: array
                  items:
                    enum: [authorization_code, refresh_token, client_credentials, 'urn:ietf:params:oauth:grant-type:device_code', 'urn:ietf:params:oauth:grant-type:token-exchange']
                callbacks:
                  type: array
                  items: {type: string}
                web_origins:
                  type: array
                  items: {type: string}
                allowed_logout_urls:
                  type: array
                  items: {type: string}
                backchannel_logout_uri: {type: string}
                require_pkce: {type: boolean}
                direct_login: {type: boolean}
                login_steps:
                  type: array
                  items:
                    type: array
                    items: {type: string}
                allow_signup: {type: boolean}
                signup_by_code: {type: boolean}
                offer_passkey: {type: boolean}
                login_ui:
                  enum: [hosted, headless, steps]
                login_url: {type: string}
                initiate_login_uri: {type: string}
                mobile:
                  type: object
                  properties:
                    android:
                      type: object
                      properties:
                        app_package_name: {type: string}
                        sha256_cert_fingerprints:
                          type: array
                          items: {type: string}
                    ios:
                      type: object
                      properties:
                        team_id: {type: string}
                        app_bundle_identifier: {type: string}
                id_token_signed_response_alg:
                  enum: [RS256, ES256]
                refresh_token:
                  type: object
                  properties:
                    leeway: {type: integer}
                    token_lifetime: {type: integer}
                    idle_token_lifetime: {type: integer}
                allowed_apis:
                  type: array
                  items:
                    type: object
                    properties:
                      audience: {type: string}
                      scope:
                        type: array
                        items: {type: string}
                required_roles:
                  type: array
                  items: {type: string}
                required_organization_roles:
                  type: array
                  items: {type: string}
                claims:
                  type: object
                  additionalProperties: {type: string}
                token_exchange:
                  type: [array, object]
                  items:
                    type: object
                    properties:
                      from: {type: string}
                      to: {type: string}
                      scope:
                        type: array
                        items: {type: string}
                      requires:
                        type: array
                        items: {type: string}
                    required: [from, to]
                  description: The rules, as a list or as the member `rules` of an object.
                compliance_level:
                  enum: [none, fapi2]
      responses:
        '201': {$ref: '#/components/responses/Client'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/clients/{id}:
    delete:
      summary: Delete a client
      tags: [Management]
      security:
      - management: ['delete:clients']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: Read a client
      tags: [Management]
      security:
      - management: ['read:clients']
      responses:
        '200': {$ref: '#/components/responses/Client'}
        default: {$ref: '#/components/responses/ManagementError'}
    patch:
      summary: Change a client
      tags: [Management]
      security:
      - management: ['update:clients']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                name: {type: string}
                description: {type: string}
                app_type:
                  type: string
                  enum: [spa, native, regular_web, non_interactive]
                logo_uri: {type: string}
                is_first_party: {type: boolean}
                token_endpoint_auth_method:
                  enum: [none, client_secret_basic, client_secret_post, private_key_jwt]
                client_secret: {type: string}
                jwks:
                  type: object
                  properties:
                    keys:
                      type: array
                      items:
                        type: object
                        properties:
                          kty: {type: string}
                          kid: {type: string}
                          use: {type: string}
                          alg: {type: string}
                          n: {type: string}
                          e: {type: string}
                          crv: {type: string}
                          x: {type: string}
                          y: {type: string}
                          key_ops:
                            type: array
                            items: {type: string}
                          ext: {type: boolean}
                jwks_uri: {type: string}
                dpop_bound_access_tokens: {type: boolean}
                require_pushed_authorization_requests: {type: boolean}
                grant_types:
                  type: array
                  items:
                    enum: [authorization_code, refresh_token, client_credentials, 'urn:ietf:params:oauth:grant-type:device_code', 'urn:ietf:params:oauth:grant-type:token-exchange']
                callbacks:
                  type: array
                  items: {type: string}
                web_origins:
                  type: array
                  items: {type: string}
                allowed_logout_urls:
                  type: array
                  items: {type: string}
                backchannel_logout_uri: {type: string}
                require_pkce: {type: boolean}
                direct_login: {type: boolean}
                login_steps:
                  type: array
                  items:
                    type: array
                    items: {type: string}
                allow_signup: {type: boolean}
                signup_by_code: {type: boolean}
                offer_passkey: {type: boolean}
                login_ui:
                  enum: [hosted, headless, steps]
                login_url: {type: string}
                initiate_login_uri: {type: string}
                mobile:
                  type: object
                  properties:
                    android:
                      type: object
                      properties:
                        app_package_name: {type: string}
                        sha256_cert_fingerprints:
                          type: array
                          items: {type: string}
                    ios:
                      type: object
                      properties:
                        team_id: {type: string}
                        app_bundle_identifier: {type: string}
                id_token_signed_response_alg:
                  enum: [RS256, ES256]
                refresh_token:
                  type: object
                  properties:
                    leeway: {type: integer}
                    token_lifetime: {type: integer}
                    idle_token_lifetime: {type: integer}
                allowed_apis:
                  type: array
                  items:
                    type: object
                    properties:
                      audience: {type: string}
                      scope:
                        type: array
                        items: {type: string}
                required_roles:
                  type: array
                  items: {type: string}
                required_organization_roles:
                  type: array
                  items: {type: string}
                claims:
                  type: object
                  additionalProperties: {type: string}
                token_exchange:
                  type: [array, object]
                  items:
                    type: object
                    properties:
                      from: {type: string}
                      to: {type: string}
                      scope:
                        type: array
                        items: {type: string}
                      requires:
                        type: array
                        items: {type: string}
                    required: [from, to]
                  description: The rules, as a list or as the member `rules` of an object.
                compliance_level:
                  enum: [none, fapi2]
      responses:
        '200': {$ref: '#/components/responses/Client'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/clients/{id}/rotate-secret:
    post:
      summary: Replace a client's secret
      tags: [Management]
      security:
      - management: ['update:client_keys']
      requestBody:
        required: false
        content:
          application/json:
            schema:
              type: object
              properties:
                overlap_seconds: {type: integer, default: 86400, minimum: 0, maximum: 2592000}
      responses:
        '200': {$ref: '#/components/responses/Client'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/connections:
    get:
      summary: List connections
      tags: [Management]
      security:
      - management: ['read:connections']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      - name: name
        in: query
        schema: {type: string}
      - name: strategy
        in: query
        schema: {type: string}
      responses:
        '200': {$ref: '#/components/responses/ConnectionPage'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Create a connection
      tags: [Management]
      security:
      - management: ['create:connections']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                name: {type: string}
                strategy: {type: string, description: 'oidc, oauth2 or the name of a preset.'}
                display_name: {type: string}
                options:
                  type: object
                  properties:
                    display_name: {type: string}
                    issuer: {type: string}
                    client_id: {type: string}
                    client_secret: {type: string, writeOnly: true}
                    apple_key:
                      type: object
                      properties:
                        team_id: {type: string}
                        key_id: {type: string}
                        private_key: {type: string, writeOnly: true}
                    audiences:
                      type: array
                      items: {type: string}
                    scopes:
                      type: array
                      items: {type: string}
                    allowed_tenants:
                      type: array
                      items: {type: string}
                    mode:
                      type: string
                      enum: [redirect, native]
                    create_users: {type: boolean}
                    discovery_url: {type: string}
                    authorization_endpoint: {type: string}
                    token_endpoint: {type: string}
                    profile_url: {type: string}
                    token_endpoint_auth_method:
                      type: string
                      enum: [client_secret_basic, client_secret_post]
                    require_nonce: {type: boolean}
                    own_callback: {type: boolean}
                    unverified_email:
                      type: string
                      enum: [prove, trust, ignore]
                    mapping:
                      type: object
                      additionalProperties: {type: string}
                    update_profile:
                      type: string
                      enum: [first_login, every_login]
                    groups_claim: {type: string}
                    group_roles:
                      type: object
                      additionalProperties:
                        type: array
                        items: {type: string}
                enabled_clients:
                  type: array
                  items: {type: string}
      responses:
        '201': {$ref: '#/components/responses/Connection'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/connections/{id}:
    delete:
      summary: Delete a connection
      tags: [Management]
      security:
      - management: ['delete:connections']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: Read a connection
      tags: [Management]
      security:
      - management: ['read:connections']
      responses:
        '200': {$ref: '#/components/responses/Connection'}
        default: {$ref: '#/components/responses/ManagementError'}
    patch:
      summary: Change a connection
      tags: [Management]
      security:
      - management: ['update:connections']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                display_name: {type: string}
                options:
                  type: object
                  properties:
                    display_name: {type: string}
                    issuer: {type: string}
                    client_id: {type: string}
                    client_secret: {type: string, writeOnly: true}
                    apple_key:
                      type: object
                      properties:
                        team_id: {type: string}
                        key_id: {type: string}
                        private_key: {type: string, writeOnly: true}
                    audiences:
                      type: array
                      items: {type: string}
                    scopes:
                      type: array
                      items: {type: string}
                    allowed_tenants:
                      type: array
                      items: {type: string}
                    mode:
                      type: string
                      enum: [redirect, native]
                    create_users: {type: boolean}
                    discovery_url: {type: string}
                    authorization_endpoint: {type: string}
                    token_endpoint: {type: string}
                    profile_url: {type: string}
                    token_endpoint_auth_method:
                      type: string
                      enum: [client_secret_basic, client_secret_post]
                    require_nonce: {type: boolean}
                    own_callback: {type: boolean}
                    unverified_email:
                      type: string
                      enum: [prove, trust, ignore]
                    mapping:
                      type: object
                      additionalProperties: {type: string}
                    update_profile:
                      type: string
                      enum: [first_login, every_login]
                    groups_claim: {type: string}
                    group_roles:
                      type: object
                      additionalProperties:
                        type: array
                        items: {type: string}
      responses:
        '200': {$ref: '#/components/responses/Connection'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/connections/{id}/clients:
    get:
      summary: List the clients that offer a connection
      tags: [Management]
      security:
      - management: ['read:connections']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      responses:
        '200': {$ref: '#/components/responses/EnabledClientPage'}
        default: {$ref: '#/components/responses/ManagementError'}
    patch:
      summary: Turn a connection on or off for clients
      tags: [Management]
      security:
      - management: ['update:connections']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              items:
                type: object
                properties:
                  client_id: {type: string}
                  status: {type: boolean}
                required: [client_id, status]
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/connections/{id}/test:
    post:
      summary: Test a connection
      description: It checks the provider's certificate, discovery document, issuer and keys, and the client secret.
      tags: [Management]
      security:
      - management: ['update:connections']
      responses:
        '200': {$ref: '#/components/responses/Diagnosis'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/grants:
    delete:
      summary: Withdraw all of a user's consents
      tags: [Management]
      security:
      - management: ['delete:grants']
      parameters:
      - name: user_id
        in: query
        required: true
        schema: {type: string}
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: List users' consents
      tags: [Management]
      security:
      - management: ['read:grants']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      - name: user_id
        in: query
        schema: {type: string}
      - name: client_id
        in: query
        schema: {type: string}
      - name: audience
        in: query
        schema: {type: string}
      responses:
        '200': {$ref: '#/components/responses/GrantPage'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/grants/{id}:
    delete:
      summary: Withdraw a consent
      tags: [Management]
      security:
      - management: ['delete:grants']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/jobs/users-exports:
    post:
      summary: Export users with their credentials
      tags: [Import and export]
      security:
      - management: ['read:users', 'read:user_credentials']
      requestBody:
        required: false
        content:
          application/json:
            schema:
              type: object
              properties:
                connection_id: {type: string}
                format:
                  type: string
                  enum: [json]
      responses:
        '201': {$ref: '#/components/responses/Job'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/jobs/users-imports:
    post:
      summary: Import users from a file
      tags: [Import and export]
      security:
      - management: ['create:users']
      requestBody: {$ref: '#/components/requestBodies/UserImport'}
      responses:
        '202': {$ref: '#/components/responses/Job'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/jobs/{id}:
    get:
      summary: Read a job
      tags: [Import and export]
      security:
      - management: ['read:users']
      responses:
        '200': {$ref: '#/components/responses/Job'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/jobs/{id}/errors:
    get:
      summary: List the rows that failed
      tags: [Import and export]
      security:
      - management: ['read:users']
      responses:
        '200': {$ref: '#/components/responses/FailedRows'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/jobs/{id}/users:
    get:
      summary: Download an export
      tags: [Import and export]
      security:
      - management: ['read:users', 'read:user_credentials']
      responses:
        '200': {$ref: '#/components/responses/ExportedUsers'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/jobs/{id}/warnings:
    get:
      summary: List the rows that arrived with a loss or a change
      tags: [Import and export]
      security:
      - management: ['read:users']
      responses:
        '200': {$ref: '#/components/responses/RowWarnings'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/keys/signing:
    get:
      summary: List signing keys
      tags: [Management]
      security:
      - management: ['read:signing_keys']
      responses:
        '200':
          description: The whole list.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/Key'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/keys/signing/rotate:
    post:
      summary: Bring the next keys forward
      tags: [Management]
      security:
      - management: ['create:signing_keys']
      responses:
        '201': {$ref: '#/components/responses/Key'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/keys/signing/{kid}:
    get:
      summary: Read a signing key
      tags: [Management]
      security:
      - management: ['read:signing_keys']
      responses:
        '200': {$ref: '#/components/responses/Key'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/keys/signing/{kid}/revoke:
    put:
      summary: Revoke a signing key
      tags: [Management]
      security:
      - management: ['update:signing_keys']
      responses:
        '200': {$ref: '#/components/responses/Key'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/logs:
    get:
      summary: Search the audit log
      tags: [Management]
      security:
      - management: ['read:logs']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      - name: q
        in: query
        schema: {type: string}
      - name: sort
        in: query
        schema: {type: string}
      responses:
        '200': {$ref: '#/components/responses/LogPage'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/logs/{id}:
    get:
      summary: Read a log entry
      tags: [Management]
      security:
      - management: ['read:logs']
      responses:
        '200': {$ref: '#/components/responses/Log'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/migration-hook:
    delete:
      summary: Remove the migration hook
      tags: [Management]
      security:
      - management: ['update:tenant_settings']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: Read the migration hook
      tags: [Management]
      security:
      - management: ['read:tenant_settings']
      responses:
        '200': {$ref: '#/components/responses/MigrationHook'}
        default: {$ref: '#/components/responses/ManagementError'}
    put:
      summary: Set the migration hook
      tags: [Management]
      security:
      - management: ['update:tenant_settings', 'update:users', 'read:user_credentials']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                url: {type: string}
                secret: {type: string, writeOnly: true}
              required: [url, secret]
      responses:
        '200': {$ref: '#/components/responses/MigrationHook'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/organizations:
    get:
      summary: List organizations
      tags: [Management]
      security:
      - management: ['read:organizations']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      responses:
        '200': {$ref: '#/components/responses/OrganizationPage'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Create an organization
      tags: [Management]
      security:
      - management: ['create:organizations']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                name: {type: string}
                display_name: {type: string}
                require_mfa: {type: boolean}
                metadata: {type: object}
                sso:
                  type: object
                  properties:
                    connection: {type: string}
                    domains:
                      type: array
                      items: {type: string}
                    auto_join: {type: boolean}
                    directories:
                      type: array
                      items: {type: string}
                    login_lifetime: {type: integer}
                  required: [connection, domains]
      responses:
        '201': {$ref: '#/components/responses/Organization'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/organizations/name/{name}:
    get:
      summary: Find an organization by name
      tags: [Management]
      security:
      - management: ['read:organizations']
      responses:
        '200': {$ref: '#/components/responses/Organization'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/organizations/{id}:
    delete:
      summary: Delete an organization
      tags: [Management]
      security:
      - management: ['delete:organizations']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: Read an organization
      tags: [Management]
      security:
      - management: ['read:organizations']
      responses:
        '200': {$ref: '#/components/responses/Organization'}
        default: {$ref: '#/components/responses/ManagementError'}
    patch:
      summary: Change an organization
      tags: [Management]
      security:
      - management: ['update:organizations']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                name: {type: string}
                display_name: {type: string}
                require_mfa: {type: boolean}
                metadata: {type: object}
                sso:
                  type: object
                  properties:
                    connection: {type: string}
                    domains:
                      type: array
                      items: {type: string}
                    auto_join: {type: boolean}
                    directories:
                      type: array
                      items: {type: string}
                    login_lifetime: {type: integer}
                  required: [connection, domains]
      responses:
        '200': {$ref: '#/components/responses/Organization'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/organizations/{id}/client-grants:
    get:
      summary: List the client grants of an organization
      description: 'Always empty: a client''s own token is never for an organization.'
      tags: [Management]
      security:
      - management: ['read:organizations']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      responses:
        '200': {$ref: '#/components/responses/OrganizationClientGrantPage'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/organizations/{id}/connections:
    get:
      summary: List the connections that are enabled for an organization
      description: 'Always empty: connections are enabled for clients. The organization''s `sso` names the connection of its SSO domains.'
      tags: [Management]
      security:
      - management: ['read:organizations']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      responses:
        '200': {$ref: '#/components/responses/OrganizationConnectionPage'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/organizations/{id}/invitations:
    get:
      summary: List invitations
      tags: [Management]
      security:
      - management: ['read:organization_invitations']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      responses:
        '200': {$ref: '#/components/responses/InvitationPage'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Invite someone
      tags: [Management]
      security:
      - management: ['create:organization_invitations']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                inviter:
                  type: object
                  properties:
                    name: {type: string}
                    email: {type: string}
                  required: [name]
                invitee:
                  type: object
                  properties:
                    name: {type: string}
                    email: {type: string}
                  required: [email]
                client_id: {type: string}
                roles:
                  type: array
                  items: {type: string}
                ttl_sec: {type: integer, default: 604800, maximum: 2592000}
                send_invitation_email: {type: boolean, default: true}
                user_metadata:
                  type: object
                  properties:
                    lang: {type: string, description: The language of the mail unless the invitee has signed in before.}
              required: [inviter, invitee, client_id]
      responses:
        '201': {$ref: '#/components/responses/Invitation'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/organizations/{id}/invitations/{invitation_id}:
    delete:
      summary: Withdraw an invitation
      tags: [Management]
      security:
      - management: ['delete:organization_invitations']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: Read an invitation
      tags: [Management]
      security:
      - management: ['read:organization_invitations']
      responses:
        '200': {$ref: '#/components/responses/Invitation'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/organizations/{id}/members:
    delete:
      summary: Remove members
      tags: [Management]
      security:
      - management: ['delete:organization_members']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                members:
                  type: array
                  items: {type: string}
              required: [members]
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: List members
      tags: [Management]
      security:
      - management: ['read:organization_members']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      responses:
        '200': {$ref: '#/components/responses/MemberPage'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Add members
      tags: [Management]
      security:
      - management: ['create:organization_members']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                members:
                  type: array
                  items: {type: string}
              required: [members]
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/organizations/{id}/members/{user_id}/roles:
    delete:
      summary: Take roles from a member
      tags: [Management]
      security:
      - management: ['delete:organization_member_roles']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                roles:
                  type: array
                  items: {type: string}
              required: [roles]
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: List a member's roles
      tags: [Management]
      security:
      - management: ['read:organization_member_roles']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      responses:
        '200': {$ref: '#/components/responses/RolePage'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Give a member roles
      tags: [Management]
      security:
      - management: ['create:organization_member_roles']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                roles:
                  type: array
                  items: {type: string}
              required: [roles]
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/resource-servers:
    get:
      summary: List resource servers
      tags: [Management]
      security:
      - management: ['read:resource_servers']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      - name: identifiers
        in: query
        schema: {type: string}
      responses:
        '200': {$ref: '#/components/responses/ResourceServerPage'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Create a resource server
      tags: [Management]
      security:
      - management: ['create:resource_servers']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                identifier: {type: string}
                name: {type: string}
                scopes:
                  type: array
                  items:
                    type: object
                    properties:
                      value: {type: string}
                      description: {type: string}
                    required: [value]
                signing_alg:
                  enum: [RS256, ES256]
                token_lifetime: {type: integer}
                enforce_policies: {type: boolean}
                token_dialect:
                  enum: [rfc9068_profile, rfc9068_profile_authz, access_token, access_token_authz]
                claims:
                  type: object
                  additionalProperties: {type: string}
                allow_dynamic_clients: {type: boolean}
      responses:
        '201': {$ref: '#/components/responses/ResourceServer'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/resource-servers/{id}:
    delete:
      summary: Delete a resource server
      tags: [Management]
      security:
      - management: ['delete:resource_servers']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: Read a resource server
      tags: [Management]
      security:
      - management: ['read:resource_servers']
      responses:
        '200': {$ref: '#/components/responses/ResourceServer'}
        default: {$ref: '#/components/responses/ManagementError'}
    patch:
      summary: Change a resource server
      tags: [Management]
      security:
      - management: ['update:resource_servers']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                name: {type: string}
                scopes:
                  type: array
                  items:
                    type: object
                    properties:
                      value: {type: string}
                      description: {type: string}
                    required: [value]
                signing_alg:
                  enum: [RS256, ES256]
                token_lifetime: {type: integer}
                enforce_policies: {type: boolean}
                token_dialect:
                  enum: [rfc9068_profile, rfc9068_profile_authz, access_token, access_token_authz]
                claims:
                  type: object
                  additionalProperties: {type: string}
                allow_dynamic_clients: {type: boolean}
      responses:
        '200': {$ref: '#/components/responses/ResourceServer'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/roles:
    get:
      summary: List roles
      tags: [Management]
      security:
      - management: ['read:roles']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      - name: name_filter
        in: query
        schema: {type: string}
      responses:
        '200': {$ref: '#/components/responses/RolePage'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Create a role
      tags: [Management]
      security:
      - management: ['create:roles']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                name: {type: string}
                description: {type: string}
      responses:
        '201': {$ref: '#/components/responses/Role'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/roles/{id}:
    delete:
      summary: Delete a role
      tags: [Management]
      security:
      - management: ['delete:roles']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: Read a role
      tags: [Management]
      security:
      - management: ['read:roles']
      responses:
        '200': {$ref: '#/components/responses/Role'}
        default: {$ref: '#/components/responses/ManagementError'}
    patch:
      summary: Change a role
      tags: [Management]
      security:
      - management: ['update:roles']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                name: {type: string}
                description: {type: string}
      responses:
        '200': {$ref: '#/components/responses/Role'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/roles/{id}/permissions:
    delete:
      summary: Take permissions from a role
      tags: [Management]
      security:
      - management: ['update:roles']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                permissions:
                  type: array
                  items:
                    type: object
                    properties:
                      resource_server_identifier: {type: string}
                      permission_name: {type: string}
                    required: [resource_server_identifier, permission_name]
              required: [permissions]
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: List a role's permissions
      tags: [Management]
      security:
      - management: ['read:roles']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      responses:
        '200': {$ref: '#/components/responses/PermissionPage'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Add permissions to a role
      tags: [Management]
      security:
      - management: ['update:roles']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                permissions:
                  type: array
                  items:
                    type: object
                    properties:
                      resource_server_identifier: {type: string}
                      permission_name: {type: string}
                    required: [resource_server_identifier, permission_name]
              required: [permissions]
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/roles/{id}/users:
    get:
      summary: List the users who hold a role across the tenant
      tags: [Management]
      security:
      - management: ['read:roles', 'read:users']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      responses:
        '200': {$ref: '#/components/responses/RoleUserPage'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Give users a role across the tenant
      tags: [Management]
      security:
      - management: ['update:roles']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                users:
                  type: array
                  items: {type: string}
              required: [users]
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/senders/{channel}/test:
    post:
      summary: Test the sender of email, sms or whatsapp
      description: Only for the default tenant. A message is sent only if the body has a recipient in `to`.
      tags: [Management]
      security:
      - management: ['update:tenant_settings']
      requestBody:
        required: false
        content:
          application/json:
            schema:
              type: object
              properties:
                to: {type: string}
      responses:
        '200': {$ref: '#/components/responses/Diagnosis'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/sessions/{id}:
    delete:
      summary: End a session
      tags: [Management]
      security:
      - management: ['delete:sessions']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: Read a session
      tags: [Management]
      security:
      - management: ['read:sessions']
      responses:
        '200': {$ref: '#/components/responses/Session'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/tenants:
    get:
      summary: List tenants
      tags: [Management]
      security:
      - management: ['read:tenants']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      responses:
        '200': {$ref: '#/components/responses/TenantPage'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Create a tenant
      tags: [Management]
      security:
      - management: ['create:tenants']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                id: {type: string}
                name: {type: string}
                url: {type: string}
                issuer: {type: string}
                default_audience: {type: string}
                passkey_rp_id: {type: string}
                default_language: {type: string}
                default_country: {type: string}
                security_profile:
                  enum: [default, strict]
                notices:
                  type: object
                  properties:
                    password_changed: {type: boolean}
                    email_changed: {type: boolean}
                    phone_changed: {type: boolean}
                    factor_added: {type: boolean}
                    factor_removed: {type: boolean}
                    provider_linked: {type: boolean}
                    provider_unlinked: {type: boolean}
                    recovery_code_used: {type: boolean}
                dynamic_clients:
                  type: object
                  properties:
                    registration: {type: boolean}
                    metadata_documents: {type: boolean}
                    template_client: {type: string}
                branding:
                  type: object
                  properties:
                    logo_url: {type: string}
                    favicon_url: {type: string}
                    font:
                      type: object
                      properties:
                        url: {type: string}
                    colors:
                      type: object
                      properties:
                        primary: {type: string}
                        page_background:
                          type: [object, string]
                          properties:
                            type: {type: string}
                            start: {type: string}
                            end: {type: string}
                            angle_deg: {type: integer}
                friendly_name: {type: string}
      responses:
        '201': {$ref: '#/components/responses/Tenant'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/tenants/settings:
    get:
      summary: Read this tenant
      tags: [Management]
      security:
      - management: ['read:tenant_settings']
      responses:
        '200': {$ref: '#/components/responses/Tenant'}
        default: {$ref: '#/components/responses/ManagementError'}
    patch:
      summary: Change this tenant
      tags: [Management]
      security:
      - management: ['update:tenant_settings']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                id: {type: string}
                name: {type: string}
                default_audience: {type: string}
                passkey_rp_id: {type: string}
                default_language: {type: string}
                default_country: {type: string}
                security_profile:
                  enum: [default, strict]
                notices:
                  type: object
                  properties:
                    password_changed: {type: boolean}
                    email_changed: {type: boolean}
                    phone_changed: {type: boolean}
                    factor_added: {type: boolean}
                    factor_removed: {type: boolean}
                    provider_linked: {type: boolean}
                    provider_unlinked: {type: boolean}
                    recovery_code_used: {type: boolean}
                dynamic_clients:
                  type: object
                  properties:
                    registration: {type: boolean}
                    metadata_documents: {type: boolean}
                    template_client: {type: string}
                friendly_name: {type: string}
      responses:
        '200': {$ref: '#/components/responses/Tenant'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/tenants/{id}:
    delete:
      summary: Delete a tenant
      tags: [Management]
      security:
      - management: ['delete:tenants']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: Read a tenant
      tags: [Management]
      security:
      - management: ['read:tenants']
      responses:
        '200': {$ref: '#/components/responses/Tenant'}
        default: {$ref: '#/components/responses/ManagementError'}
    patch:
      summary: Change a tenant
      tags: [Management]
      security:
      - management: ['update:tenants']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                id: {type: string}
                name: {type: string}
                url: {type: string}
                issuer: {type: string}
                default_audience: {type: string}
                passkey_rp_id: {type: string}
                default_language: {type: string}
                default_country: {type: string}
                security_profile:
                  enum: [default, strict]
                notices:
                  type: object
                  properties:
                    password_changed: {type: boolean}
                    email_changed: {type: boolean}
                    phone_changed: {type: boolean}
                    factor_added: {type: boolean}
                    factor_removed: {type: boolean}
                    provider_linked: {type: boolean}
                    provider_unlinked: {type: boolean}
                    recovery_code_used: {type: boolean}
                dynamic_clients:
                  type: object
                  properties:
                    registration: {type: boolean}
                    metadata_documents: {type: boolean}
                    template_client: {type: string}
                branding:
                  type: object
                  properties:
                    logo_url: {type: string}
                    favicon_url: {type: string}
                    font:
                      type: object
                      properties:
                        url: {type: string}
                    colors:
                      type: object
                      properties:
                        primary: {type: string}
                        page_background:
                          type: [object, string]
                          properties:
                            type: {type: string}
                            start: {type: string}
                            end: {type: string}
                            angle_deg: {type: integer}
                friendly_name: {type: string}
      responses:
        '200': {$ref: '#/components/responses/Tenant'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/user-blocks:
    delete:
      summary: Lift the locks of the user who has an identifier
      tags: [Management]
      security:
      - management: ['update:users']
      parameters:
      - name: identifier
        in: query
        required: true
        schema: {type: string}
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: List the locks of the user who has an identifier
      tags: [Management]
      security:
      - management: ['read:users']
      parameters:
      - name: identifier
        in: query
        required: true
        schema: {type: string}
      responses:
        '200': {$ref: '#/components/responses/UserBlocks'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/user-blocks/{id}:
    delete:
      summary: Lift a user's locks
      tags: [Management]
      security:
      - management: ['update:users']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: List a user's locks
      tags: [Management]
      security:
      - management: ['read:users']
      responses:
        '200': {$ref: '#/components/responses/UserBlocks'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/users:
    get:
      summary: List users
      tags: [Management]
      security:
      - management: ['read:users']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      - name: q
        in: query
        schema: {type: string}
      - name: sort
        in: query
        schema: {type: string}
      responses:
        '200': {$ref: '#/components/responses/UserPage'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Create a user
      tags: [Management]
      security:
      - management: ['create:users']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                email: {type: string}
                email_verified: {type: boolean}
                username: {type: string}
                phone_number: {type: string}
                phone_verified: {type: boolean}
                phone_factor: {type: boolean}
                name: {type: string}
                given_name: {type: string}
                family_name: {type: string}
                nickname: {type: string}
                picture: {type: string}
                blocked: {type: boolean}
                app_metadata: {type: object}
                user_metadata: {type: object}
                user_id: {type: string}
                password: {type: string, writeOnly: true}
      responses:
        '201': {$ref: '#/components/responses/User'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/users-by-email:
    get:
      summary: Find a user by email address
      tags: [Management]
      security:
      - management: ['read:users']
      parameters:
      - name: email
        in: query
        required: true
        schema: {type: string}
      responses:
        '200':
          description: The whole list.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/User'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/users/{id}:
    delete:
      summary: Delete a user
      tags: [Management]
      security:
      - management: ['delete:users']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: Read a user
      tags: [Management]
      security:
      - management: ['read:users']
      responses:
        '200': {$ref: '#/components/responses/User'}
        default: {$ref: '#/components/responses/ManagementError'}
    patch:
      summary: Change a user
      tags: [Management]
      security:
      - management: ['update:users']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                email: {type: string}
                email_verified: {type: boolean}
                username: {type: string}
                phone_number: {type: string}
                phone_verified: {type: boolean}
                phone_factor: {type: boolean}
                name: {type: string}
                given_name: {type: string}
                family_name: {type: string}
                nickname: {type: string}
                picture: {type: string}
                blocked: {type: boolean}
                app_metadata: {type: object}
                user_metadata: {type: object}
                password: {type: string, writeOnly: true}
      responses:
        '200': {$ref: '#/components/responses/User'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/users/{id}/authentication-methods:
    delete:
      summary: Remove all of a user's factors
      tags: [Management]
      security:
      - management: ['delete:authentication_methods']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: List a user's factors
      tags: [Management]
      security:
      - management: ['read:authentication_methods']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      responses:
        '200': {$ref: '#/components/responses/FactorPage'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/users/{id}/authentication-methods/{method_id}:
    delete:
      summary: Remove a factor
      tags: [Management]
      security:
      - management: ['delete:authentication_methods']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/users/{id}/identities:
    get:
      summary: List a user's identities
      tags: [Management]
      security:
      - management: ['read:users']
      responses:
        '200':
          description: The whole list.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/Identity'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Link an identity
      description: An identity that another user has is moved, unless it is their last way to sign in.
      tags: [Management]
      security:
      - management: ['update:users']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                provider: {type: string, description: The connection's name.}
                user_id: {type: string, description: The user's id at the provider.}
                connection_id: {type: string}
              required: [provider, user_id]
      responses:
        '201':
          description: The whole list.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/Identity'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/users/{id}/identities/{provider}/{user_id}:
    delete:
      summary: Unlink an identity
      tags: [Management]
      security:
      - management: ['update:users']
      responses:
        '200':
          description: The whole list.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/Identity'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/users/{id}/organizations:
    get:
      summary: List a user's organizations
      tags: [Management]
      security:
      - management: ['read:users', 'read:organizations']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      responses:
        '200': {$ref: '#/components/responses/OrganizationPage'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/users/{id}/permissions:
    get:
      summary: List a user's permissions
      description: With `organization`, the user's roles in that organization count too.
      tags: [Management]
      security:
      - management: ['read:users']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      - name: organization
        in: query
        schema: {type: string}
      responses:
        '200': {$ref: '#/components/responses/PermissionPage'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/users/{id}/roles:
    delete:
      summary: Take roles from a user
      tags: [Management]
      security:
      - management: ['update:users']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                roles:
                  type: array
                  items: {type: string}
              required: [roles]
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: List the roles that a user holds across the tenant
      tags: [Management]
      security:
      - management: ['read:users', 'read:roles']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      responses:
        '200': {$ref: '#/components/responses/RolePage'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Give a user roles across the tenant
      tags: [Management]
      security:
      - management: ['update:users']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                roles:
                  type: array
                  items: {type: string}
              required: [roles]
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/users/{id}/sessions:
    delete:
      summary: End all of a user's sessions
      tags: [Management]
      security:
      - management: ['delete:sessions']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: List a user's sessions
      tags: [Management]
      security:
      - management: ['read:sessions']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      responses:
        '200': {$ref: '#/components/responses/SessionPage'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/webhooks:
    get:
      summary: List webhooks
      tags: [Management]
      security:
      - management: ['read:webhooks']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      responses:
        '200': {$ref: '#/components/responses/WebhookPage'}
        default: {$ref: '#/components/responses/ManagementError'}
    post:
      summary: Create a webhook
      tags: [Management]
      security:
      - management: ['create:webhooks', 'read:logs']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                name: {type: string}
                url: {type: string}
                secret: {type: string}
                events:
                  type: array
                  items: {type: string}
                enabled: {type: boolean}
      responses:
        '201': {$ref: '#/components/responses/Webhook'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/webhooks/{id}:
    delete:
      summary: Delete a webhook
      tags: [Management]
      security:
      - management: ['delete:webhooks']
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/ManagementError'}
    get:
      summary: Read a webhook
      tags: [Management]
      security:
      - management: ['read:webhooks']
      responses:
        '200': {$ref: '#/components/responses/Webhook'}
        default: {$ref: '#/components/responses/ManagementError'}
    patch:
      summary: Change a webhook
      tags: [Management]
      security:
      - management: ['update:webhooks', 'read:logs']
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                name: {type: string}
                url: {type: string}
                secret: {type: string}
                events:
                  type: array
                  items: {type: string}
                enabled: {type: boolean}
      responses:
        '200': {$ref: '#/components/responses/Webhook'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/webhooks/{id}/deliveries:
    get:
      summary: List a webhook's deliveries
      tags: [Management]
      security:
      - management: ['read:webhooks', 'read:logs']
      parameters:
      - {$ref: '#/components/parameters/Paging'}
      - name: status
        in: query
        schema: {type: string}
      responses:
        '200': {$ref: '#/components/responses/DeliveryPage'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/webhooks/{id}/deliveries/{event_id}:
    get:
      summary: Read a delivery
      tags: [Management]
      security:
      - management: ['read:webhooks', 'read:logs']
      responses:
        '200': {$ref: '#/components/responses/Delivery'}
        default: {$ref: '#/components/responses/ManagementError'}
  /api/v2/webhooks/{id}/deliveries/{event_id}/redeliver:
    post:
      summary: Send an event again
      tags: [Management]
      security:
      - management: ['update:webhooks', 'read:logs']
      responses:
        '202': {$ref: '#/components/responses/Delivery'}
        default: {$ref: '#/components/responses/ManagementError'}
  /me:
    get:
      summary: Read the profile
      description: The reply is the user, without app_metadata and blocked.
      tags: [Account]
      security:
      - user: []
      responses:
        '200': {$ref: '#/components/responses/User'}
        default: {$ref: '#/components/responses/OAuthError'}
    patch:
      summary: Change the profile
      description: The reply is the user, without app_metadata and blocked.
      tags: [Account]
      security:
      - user: []
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Profile'}
      responses:
        '200': {$ref: '#/components/responses/User'}
        default: {$ref: '#/components/responses/OAuthError'}
  /me/changes/{change_id}:
    post:
      summary: Finish a change with its code, its passkey or a provider's response
      tags: [Account]
      security:
      - user: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                code: {type: string}
                credential: {type: object}
                state: {type: string}
                iss: {type: string}
                callback: {type: string}
                error: {type: string}
                error_description: {type: string}
                id_token: {type: string}
                access_token: {type: string}
                user: {type: string}
      responses:
        '200': {$ref: '#/components/responses/RecoveryCodes'}
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/OAuthError'}
  /me/email:
    post:
      summary: Send a code to a new email address
      tags: [Account]
      security:
      - user: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                email: {type: string}
              required: [email]
      responses:
        '202': {$ref: '#/components/responses/Change'}
        '401': {$ref: '#/components/responses/StepUp'}
        default: {$ref: '#/components/responses/OAuthError'}
  /me/factors:
    get:
      summary: List the factors
      tags: [Account]
      security:
      - user: []
      responses:
        '200':
          description: The whole list.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/Factor'}
        default: {$ref: '#/components/responses/OAuthError'}
  /me/factors/{id}:
    delete:
      summary: Remove a factor
      tags: [Account]
      security:
      - user: []
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '401': {$ref: '#/components/responses/StepUp'}
        default: {$ref: '#/components/responses/OAuthError'}
  /me/grants:
    get:
      summary: List the apps that have consent
      tags: [Account]
      security:
      - user: []
      responses:
        '200':
          description: The whole list.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/OwnGrant'}
        default: {$ref: '#/components/responses/OAuthError'}
  /me/grants/{id}:
    delete:
      summary: Withdraw consent
      tags: [Account]
      security:
      - user: []
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/OAuthError'}
  /me/identities:
    get:
      summary: List the identities at providers
      tags: [Account]
      security:
      - user: []
      responses:
        '200':
          description: The whole list.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/Identity'}
        default: {$ref: '#/components/responses/OAuthError'}
    post:
      summary: Begin to link an identity
      tags: [Account]
      security:
      - user: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                connection: {type: string}
                redirect_uri: {type: string}
              required: [connection]
      responses:
        '202': {$ref: '#/components/responses/Change'}
        '401': {$ref: '#/components/responses/StepUp'}
        default: {$ref: '#/components/responses/OAuthError'}
  /me/identities/{connection}/{user_id}:
    delete:
      summary: Unlink an identity
      tags: [Account]
      security:
      - user: []
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '401': {$ref: '#/components/responses/StepUp'}
        default: {$ref: '#/components/responses/OAuthError'}
  /me/passkeys:
    post:
      summary: Get the options for a new passkey
      tags: [Account]
      security:
      - user: []
      responses:
        '202': {$ref: '#/components/responses/Change'}
        '401': {$ref: '#/components/responses/StepUp'}
        default: {$ref: '#/components/responses/OAuthError'}
  /me/password:
    post:
      summary: Set a new password, which ends every login
      tags: [Account]
      security:
      - user: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                password: {type: string}
                current_password: {type: string}
              required: [password]
      responses:
        '204': {$ref: '#/components/responses/Done'}
        '401': {$ref: '#/components/responses/StepUp'}
        default: {$ref: '#/components/responses/OAuthError'}
  /me/phone:
    post:
      summary: Send a code to a new number
      tags: [Account]
      security:
      - user: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              properties:
                phone_number: {type: string}
              required: [phone_number]
      responses:
        '202': {$ref: '#/components/responses/Change'}
        '401': {$ref: '#/components/responses/StepUp'}
        default: {$ref: '#/components/responses/OAuthError'}
  /me/recovery-codes:
    post:
      summary: Replace the recovery codes
      tags: [Account]
      security:
      - user: []
      responses:
        '200': {$ref: '#/components/responses/RecoveryCodes'}
        '401': {$ref: '#/components/responses/StepUp'}
        default: {$ref: '#/components/responses/OAuthError'}
  /me/sessions:
    get:
      summary: List the sessions
      tags: [Account]
      security:
      - user: []
      responses:
        '200':
          description: The whole list.
          content:
            application/json:
              schema:
                type: array
                items: {$ref: '#/components/schemas/OwnSession'}
        default: {$ref: '#/components/responses/OAuthError'}
  /me/sessions/{id}:
    delete:
      summary: End a session
      tags: [Account]
      security:
      - user: []
      responses:
        '204': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/OAuthError'}
  /me/totp:
    post:
      summary: Get a new TOTP seed
      tags: [Account]
      security:
      - user: []
      responses:
        '202': {$ref: '#/components/responses/Change'}
        '401': {$ref: '#/components/responses/StepUp'}
        default: {$ref: '#/components/responses/OAuthError'}
components:
  schemas:
    Branding:
      type: object
      properties:
        logo_url: {type: string}
        favicon_url: {type: string}
        font:
          type: object
          properties:
            url: {type: string}
        colors:
          type: object
          properties:
            primary: {type: string}
            page_background:
              type: object
              properties:
                type: {type: string}
                start: {type: string}
                end: {type: string}
                angle_deg: {type: integer}
    Client:
      type: object
      properties:
        client_id: {type: string}
        name: {type: string}
        description: {type: string}
        app_type:
          type: string
          enum: [spa, native, regular_web, non_interactive]
        logo_uri: {type: string}
        is_first_party: {type: boolean}
        token_endpoint_auth_method:
          enum: [none, client_secret_basic, client_secret_post, private_key_jwt]
        jwks:
          type: object
          properties:
            keys:
              type: array
              items:
                type: object
                properties:
                  kty: {type: string}
                  kid: {type: string}
                  use: {type: string}
                  alg: {type: string}
                  n: {type: string}
                  e: {type: string}
                  crv: {type: string}
                  x: {type: string}
                  y: {type: string}
                  key_ops:
                    type: array
                    items: {type: string}
                  ext: {type: boolean}
        jwks_uri: {type: string}
        dpop_bound_access_tokens: {type: boolean}
        require_pushed_authorization_requests: {type: boolean}
        grant_types:
          type: array
          items:
            enum: [authorization_code, refresh_token, client_credentials, 'urn:ietf:params:oauth:grant-type:device_code', 'urn:ietf:params:oauth:grant-type:token-exchange']
        callbacks:
          type: array
          items: {type: string}
        web_origins:
          type: array
          items: {type: string}
        allowed_logout_urls:
          type: array
          items: {type: string}
        backchannel_logout_uri: {type: string}
        require_pkce: {type: boolean}
        direct_login: {type: boolean}
        login_steps:
          type: array
          items:
            type: array
            items: {type: string}
        allow_signup: {type: boolean}
        signup_by_code: {type: boolean}
        offer_passkey: {type: boolean}
        login_ui:
          enum: [hosted, headless, steps]
        login_url: {type: string}
        initiate_login_uri: {type: string}
        mobile:
          type: object
          properties:
            android:
              type: object
              properties:
                app_package_name: {type: string}
                sha256_cert_fingerprints:
                  type: array
                  items: {type: string}
            ios:
              type: object
              properties:
                team_id: {type: string}
                app_bundle_identifier: {type: string}
        id_token_signed_response_alg:
          enum: [RS256, ES256]
        refresh_token:
          type: object
          properties:
            leeway: {type: integer}
            token_lifetime: {type: integer}
            idle_token_lifetime: {type: integer}
        allowed_apis:
          type: array
          items:
            type: object
            properties:
              audience: {type: string}
              scope:
                type: array
                items: {type: string}
        required_roles:
          type: array
          items: {type: string}
        required_organization_roles:
          type: array
          items: {type: string}
        claims:
          type: object
          additionalProperties: {type: string}
        dynamic:
          enum: [registration, metadata_document]
        compliance_level:
          enum: [none, fapi2]
        token_exchange:
          type: object
          properties:
            rules:
              type: array
              items:
                type: object
                properties:
                  from: {type: string}
                  to: {type: string}
                  scope:
                    type: array
                    items: {type: string}
                  requires:
                    type: array
                    items: {type: string}
        client_secret: {type: string, description: Shown only in the reply that sets it.}
    ClientGrant:
      type: object
      properties:
        id: {type: string}
        client_id: {type: string}
        audience: {type: string}
        scope:
          type: array
          items: {type: string}
    Connection:
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        strategy: {type: string, description: 'oidc, oauth2 or the name of a preset. The tenant''s own users are listed as auth0.'}
        display_name: {type: string}
        options:
          type: object
          properties:
            issuer: {type: string}
            client_id: {type: string}
            client_secret: {type: string, writeOnly: true}
            apple_key:
              type: object
              properties:
                team_id: {type: string}
                key_id: {type: string}
                private_key: {type: string, writeOnly: true}
            audiences:
              type: array
              items: {type: string}
            scopes:
              type: array
              items: {type: string}
            allowed_tenants:
              type: array
              items: {type: string}
            mode:
              type: string
              enum: [redirect, native]
            create_users: {type: boolean}
            discovery_url: {type: string}
            authorization_endpoint: {type: string}
            token_endpoint: {type: string}
            profile_url: {type: string}
            token_endpoint_auth_method:
              type: string
              enum: [client_secret_basic, client_secret_post]
            require_nonce: {type: boolean}
            own_callback: {type: boolean}
            unverified_email:
              type: string
              enum: [prove, trust, ignore]
            mapping:
              type: object
              additionalProperties: {type: string}
            update_profile:
              type: string
              enum: [first_login, every_login]
            groups_claim: {type: string}
            group_roles:
              type: object
              additionalProperties:
                type: array
                items: {type: string}
        callback_url: {type: string}
    Delivery:
      type: object
      properties:
        id: {type: string}
        type: {type: string}
        status:
          type: string
          enum: [pending, delivered, failed]
        attempts: {type: integer}
        last_status: {type: integer}
        last_error: {type: string}
        created_at: {type: string, format: date-time}
        last_attempt_at: {type: string, format: date-time}
        next_attempt_at: {type: string, format: date-time}
        event: {type: object}
    Diagnosis:
      type: object
      properties:
        ok: {type: boolean}
        checks:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              status:
                enum: [passed, failed, unknown]
              message: {type: string}
    EnabledClient:
      type: object
      properties:
        client_id: {type: string}
    Factor:
      type: object
      properties:
        id: {type: string}
        type:
          type: string
          enum: [totp, passkey, phone, recovery-code]
        confirmed: {type: boolean}
        created_at: {type: string, format: date-time}
        last_auth_at: {type: string, format: date-time}
        remaining: {type: integer}
    Grant:
      type: object
      properties:
        id: {type: string}
        clientID: {type: string}
        user_id: {type: string}
        audience: {type: string}
        scope:
          type: array
          items: {type: string}
    Identity:
      type: object
      properties:
        connection: {type: string}
        provider: {type: string}
        user_id: {type: string}
        isSocial: {type: boolean}
    Invitation:
      type: object
      properties:
        id: {type: string}
        organization_id: {type: string}
        client_id: {type: string}
        inviter:
          type: object
          properties:
            name: {type: string}
            email: {type: string}
          required: [name]
        invitee:
          type: object
          properties:
            name: {type: string}
            email: {type: string}
          required: [email]
        roles:
          type: array
          items: {type: string}
        created_at: {type: string, format: date-time}
        expires_at: {type: string, format: date-time}
        invitation_url: {type: string, description: Shown only when the invitation is made.}
      required: [inviter, invitee, client_id]
    Job:
      type: object
      properties:
        id: {type: string}
        type:
          type: string
          enum: [users_import, users_export]
        status:
          type: string
          enum: [pending, completed, failed]
        created_at: {type: string, format: date-time}
        connection_id: {type: string}
        external_id: {type: string}
        format: {type: string}
        location: {type: string}
        dry_run: {type: boolean}
        percentage_done: {type: integer}
        summary:
          type: object
          properties:
            format: {type: string}
            inserted: {type: integer}
            updated: {type: integer}
            skipped: {type: integer}
            failed: {type: integer}
            total: {type: integer}
            blocked: {type: integer}
            without_password: {type: integer}
            lost_fields: {type: integer}
        ignored:
          type: object
          additionalProperties: {type: integer}
        notice: {type: string}
    Key:
      type: object
      properties:
        kid: {type: string}
        alg:
          enum: [RS256, ES256]
        current: {type: boolean}
        next: {type: boolean}
        previous: {type: boolean}
        revoked: {type: boolean}
        signs_from: {type: string, format: date-time}
        jwk: {type: object}
    Log:
      type: object
      properties:
        log_id: {type: string}
        date: {type: string, format: date-time}
        type: {type: string}
        event: {type: string}
        subject: {type: string}
        user_id:
          type: [string, 'null']
        client_id:
          type: [string, 'null']
        ip:
          type: [string, 'null']
        details:
          type: object
          additionalProperties: {type: string}
    Member:
      type: object
      properties:
        user_id: {type: string}
        email: {type: string}
        name: {type: string}
        picture: {type: string}
        roles:
          type: array
          items:
            type: object
            properties:
              id: {type: string}
              name: {type: string}
              description: {type: string}
    MigrationHook:
      type: object
      properties:
        url: {type: string}
    Organization:
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        display_name: {type: string}
        require_mfa: {type: boolean}
        metadata: {type: object}
        sso:
          type: object
          properties:
            connection: {type: string}
            domains:
              type: array
              items: {type: string}
            auto_join: {type: boolean}
            directories:
              type: array
              items: {type: string}
            login_lifetime: {type: integer}
          required: [connection, domains]
    OrganizationClientGrant:
      type: object
      properties:
        id: {type: string}
    OrganizationConnection:
      type: object
      properties:
        connection_id: {type: string}
    OwnGrant:
      type: object
      properties:
        id: {type: string}
        client_id: {type: string}
        client_name: {type: string}
        audience: {type: string}
        scope:
          type: array
          items: {type: string}
    OwnSession:
      type: object
      properties:
        id: {type: string}
        user_id: {type: string}
        created_at: {type: string, format: date-time}
        authenticated_at: {type: string, format: date-time}
        last_interacted_at: {type: string, format: date-time}
        amr:
          type: array
          items: {type: string}
        clients:
          type: array
          items:
            type: object
            properties:
              client_id: {type: string}
        device:
          type: object
          properties:
            browser: {type: boolean}
            last_ip: {type: string}
            last_user_agent: {type: string}
        current: {type: boolean}
    Permission:
      type: object
      properties:
        resource_server_identifier: {type: string}
        resource_server_name: {type: string}
        permission_name: {type: string}
        description: {type: string}
        sources:
          type: array
          items:
            type: object
            properties:
              source_id: {type: string}
              source_name: {type: string}
              source_type: {type: string}
    Profile:
      type: object
      properties:
        name: {type: string}
        given_name: {type: string}
        family_name: {type: string}
        nickname: {type: string}
        picture: {type: string}
        user_metadata: {type: object}
    ResourceServer:
      type: object
      properties:
        id: {type: string}
        identifier: {type: string}
        name: {type: string}
        scopes:
          type: array
          items:
            type: object
            properties:
              value: {type: string}
              description: {type: string}
            required: [value]
        signing_alg:
          enum: [RS256, ES256]
        token_lifetime: {type: integer}
        enforce_policies: {type: boolean}
        token_dialect:
          enum: [rfc9068_profile, rfc9068_profile_authz, access_token, access_token_authz]
        claims:
          type: object
          additionalProperties: {type: string}
        allow_dynamic_clients: {type: boolean}
        is_system: {type: boolean}
    Role:
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        description: {type: string}
    RoleUser:
      type: object
      properties:
        user_id: {type: string}
        email: {type: string}
        name: {type: string}
        picture: {type: string}
    Session:
      type: object
      properties:
        id: {type: string}
        user_id: {type: string}
        created_at: {type: string, format: date-time}
        authenticated_at: {type: string, format: date-time}
        last_interacted_at: {type: string, format: date-time}
        amr:
          type: array
          items: {type: string}
        clients:
          type: array
          items:
            type: object
            properties:
              client_id: {type: string}
        device:
          type: object
          properties:
            browser: {type: boolean}
            last_ip: {type: string}
            last_user_agent: {type: string}
    Tenant:
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        friendly_name: {type: string}
        url: {type: string}
        issuer: {type: string}
        default_audience:
          type: [string, 'null']
        passkey_rp_id: {type: string}
        default_language: {type: string}
        default_country: {type: string}
        security_profile:
          enum: [default, strict]
        notices:
          type: object
          properties:
            password_changed: {type: boolean}
            email_changed: {type: boolean}
            phone_changed: {type: boolean}
            factor_added: {type: boolean}
            factor_removed: {type: boolean}
            provider_linked: {type: boolean}
            provider_unlinked: {type: boolean}
            recovery_code_used: {type: boolean}
        dynamic_clients:
          type: object
          properties:
            registration: {type: boolean}
            metadata_documents: {type: boolean}
            template_client: {type: string}
        admin_client:
          type: object
          properties:
            client_id: {type: string}
            client_secret: {type: string}
          description: Shown only when the tenant is made.
    User:
      type: object
      properties:
        user_id: {type: string}
        email: {type: string}
        email_verified: {type: boolean}
        username: {type: string}
        phone_number: {type: string}
        phone_verified: {type: boolean}
        phone_factor: {type: boolean}
        name: {type: string}
        given_name: {type: string}
        family_name: {type: string}
        nickname: {type: string}
        picture: {type: string}
        blocked: {type: boolean}
        app_metadata: {type: object}
        user_metadata: {type: object}
        created_at: {type: string, format: date-time}
        updated_at: {type: string, format: date-time}
        identities:
          type: array
          items:
            type: object
            properties:
              connection: {type: string}
              provider: {type: string}
              user_id: {type: string}
              isSocial: {type: boolean}
    UserBlocks:
      type: object
      properties:
        blocked_for:
          type: array
          items:
            type: object
            properties:
              identifier: {type: string}
              connection: {type: string}
              factor: {type: string}
              expires_in: {type: integer}
    Webhook:
      type: object
      properties:
        id: {type: string}
        name: {type: string}
        url: {type: string}
        events:
          type: array
          items: {type: string}
        enabled: {type: boolean}
        secret: {type: string, description: Shown only in the reply that creates the webhook.}
  responses:
    Branding:
      description: The branding.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Branding'}
    Client:
      description: The client.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Client'}
    ClientGrant:
      description: The client grant.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/ClientGrant'}
    ClientGrantPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/ClientGrant'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                client_grants:
                  type: array
                  items: {$ref: '#/components/schemas/ClientGrant'}
    ClientPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/Client'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                clients:
                  type: array
                  items: {$ref: '#/components/schemas/Client'}
    Connection:
      description: The connection.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Connection'}
    ConnectionPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/Connection'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                connections:
                  type: array
                  items: {$ref: '#/components/schemas/Connection'}
    Delivery:
      description: The delivery.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Delivery'}
    DeliveryPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/Delivery'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                deliveries:
                  type: array
                  items: {$ref: '#/components/schemas/Delivery'}
    Diagnosis:
      description: The diagnosis.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Diagnosis'}
    EnabledClientPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/EnabledClient'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                clients:
                  type: array
                  items: {$ref: '#/components/schemas/EnabledClient'}
    FactorPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/Factor'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                authenticators:
                  type: array
                  items: {$ref: '#/components/schemas/Factor'}
    GrantPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/Grant'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                grants:
                  type: array
                  items: {$ref: '#/components/schemas/Grant'}
    Invitation:
      description: The invitation.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Invitation'}
    InvitationPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/Invitation'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                invitations:
                  type: array
                  items: {$ref: '#/components/schemas/Invitation'}
    Job:
      description: The job.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Job'}
    Key:
      description: The key.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Key'}
    Log:
      description: The log.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Log'}
    LogPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/Log'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                logs:
                  type: array
                  items: {$ref: '#/components/schemas/Log'}
    MemberPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/Member'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                members:
                  type: array
                  items: {$ref: '#/components/schemas/Member'}
    MigrationHook:
      description: The migration hook.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/MigrationHook'}
    Organization:
      description: The organization.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Organization'}
    OrganizationClientGrantPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/OrganizationClientGrant'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                client_grants:
                  type: array
                  items: {$ref: '#/components/schemas/OrganizationClientGrant'}
    OrganizationConnectionPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/OrganizationConnection'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                connections:
                  type: array
                  items: {$ref: '#/components/schemas/OrganizationConnection'}
    OrganizationPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/Organization'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                organizations:
                  type: array
                  items: {$ref: '#/components/schemas/Organization'}
    PermissionPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/Permission'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                permissions:
                  type: array
                  items: {$ref: '#/components/schemas/Permission'}
    ResourceServer:
      description: The resource server.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/ResourceServer'}
    ResourceServerPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/ResourceServer'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                resource_servers:
                  type: array
                  items: {$ref: '#/components/schemas/ResourceServer'}
    Role:
      description: The role.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Role'}
    RolePage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/Role'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                roles:
                  type: array
                  items: {$ref: '#/components/schemas/Role'}
    RoleUserPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/RoleUser'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                users:
                  type: array
                  items: {$ref: '#/components/schemas/RoleUser'}
    Session:
      description: The session.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Session'}
    SessionPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/Session'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                sessions:
                  type: array
                  items: {$ref: '#/components/schemas/Session'}
    Tenant:
      description: The tenant.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Tenant'}
    TenantPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/Tenant'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                tenants:
                  type: array
                  items: {$ref: '#/components/schemas/Tenant'}
    User:
      description: The user.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/User'}
    UserBlocks:
      description: The user blocks.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/UserBlocks'}
    UserPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/User'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                users:
                  type: array
                  items: {$ref: '#/components/schemas/User'}
    Webhook:
      description: The webhook.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Webhook'}
    WebhookPage:
      description: A bare array, or a page if include_totals, take or from is sent.
      content:
        application/json:
          schema:
            oneOf:
            - type: array
              items: {$ref: '#/components/schemas/Webhook'}
            - allOf:
              - {$ref: '#/components/schemas/Page'}
              properties:
                webhooks:
                  type: array
                  items: {$ref: '#/components/schemas/Webhook'}
