x-every-operation:
  tags: [OAuth and OpenID Connect]
  responses: {default: {$ref: '#/components/responses/OAuthError'}}

x-anchors:
  - &text {type: string}
  - &page {$ref: '#/components/responses/Page'}
  - &redirect {$ref: '#/components/responses/Redirect'}
  - &object {application/json: {schema: {type: object}}}
  - &refused
    description: A page for a browser, and JSON in direct mode.
    content: {text/html: {}, application/json: {schema: {type: object, required: [code, error]}}}
  - &asClient [{}, {client: []}]

paths:
  /oauth2/authorize:
    get:
      summary: Start a login in a browser
      parameters: [{name: request, in: query, required: true, explode: true, schema: &request {$ref: '#/components/schemas/AuthorizationRequest'}}]
      responses: {'200': *page, '302': *redirect, default: *page}
    post:
      summary: Start a login in a browser or, with response_mode=direct, in a native app
      requestBody: {required: true, content: {application/x-www-form-urlencoded: {schema: *request}, application/json: {schema: *request}}}
      responses: {'200': {$ref: '#/components/responses/NativeStep'}, '302': *redirect, '303': *redirect, '400': *refused}
  /authorize/resume:
    get:
      summary: Finish a login in the browser that began it
      parameters:
        - {name: state, in: query, description: The login's id. Only `back` does without it., schema: *text}
        - {name: verifier, in: query, schema: *text}
        - {name: cancel, in: query, schema: *text}
        - {name: back, in: query, description: Leads back to the app and finishes nothing., schema: *text}
        - {name: client_id, in: query, description: The first party that `back` leads to., schema: *text}
      responses: {'200': *page, '302': *redirect, default: *page}
  /oauth2/token:
    post:
      summary: Redeem a grant
      security: *asClient
      requestBody:
        required: true
        content: {application/x-www-form-urlencoded: &grant {schema: {$ref: '#/components/schemas/TokenRequest'}}, application/json: *grant}
      responses: {'200': {description: Tokens., content: {application/json: {schema: {$ref: '#/components/schemas/Tokens'}}}}}
  /oauth2/userinfo:
    get: &userinfo
      summary: Read the claims that the token's scopes release
      security: [{user: [openid]}]
      responses: {'200': {description: Claims., content: {application/json: {schema: {type: object, required: [sub], properties: {sub: *text}}}}},
        '401': {description: 'Only a challenge, if the request has no token.'}}
    post:
      <<: *userinfo
      requestBody: {content: {application/x-www-form-urlencoded: {schema: {type: object, properties: {access_token: *text}}}}}
  /oauth2/introspect:
    post:
      summary: Ask whether a token is active (RFC 7662); for clients with a secret
      security: *asClient
      requestBody: &token
        required: true
        content:
          application/x-www-form-urlencoded: &tokenForm
            schema: {type: object, required: [token], properties: {token: *text, client_id: *text, client_secret: *text}}
          application/json: *tokenForm
      responses:
        '200':
          description: The token's claims, if it is active.
          content: {application/json: {schema: {type: object, required: [active], properties: {active: {type: boolean}, token_type: *text}}}}
  /oauth2/revoke:
    post:
      summary: Revoke a token (RFC 7009)
      security: *asClient
      requestBody: *token
      responses: {'200': {description: The token is revoked or unknown.}}
  /oidc/logout:
    get:
      summary: End a session in a browser
      parameters: [{name: request, in: query, explode: true, schema: &logout {$ref: '#/components/schemas/LogoutRequest'}}]
      responses: {'200': *page, '302': *redirect, default: *page}
    post:
      summary: End a session in a browser or, with response_mode=direct, from a native app
      requestBody: {content: {application/x-www-form-urlencoded: {schema: *logout}, application/json: {schema: *logout}}}
      responses: {'200': {description: 'A page, or nothing in direct mode.'}, '302': *redirect, '303': *redirect, '400': *refused}
  /oauth2/jwks:
    get: {summary: Read the public signing keys, responses: {'200': {description: A JWK set., content: *object}}}
  /.well-known/openid-configuration:
    get: {summary: Read the server's metadata, responses: {'200': {description: The metadata., content: *object}}}
  /openapi.json:
    get: {summary: Read this document, responses: {'200': {description: The document., content: *object}}}

components:
  schemas:
    AuthorizationRequest:
      type: object
      required: [response_type, redirect_uri]
      properties:
        client_id: *text
        response_type: {const: code}
        response_mode: {enum: [query, fragment, form_post, web_message, direct]}
        redirect_uri: *text
        scope: *text
        audience: *text
        resource: *text
        state: *text
        nonce: *text
        code_challenge: *text
        code_challenge_method: {const: S256}
        prompt: {type: string, description: 'Words among none, login, consent, select_account and create.'}
        max_age: {type: integer}
        acr_values: *text
        claims: *text
        login_hint: *text
        id_token_hint: *text
        screen_hint: *text
        ui_locales: *text
        connection: *text
        organization: {type: string, description: An id or a name.}
        invitation: *text
        request_uri: *text
        dpop_jkt: *text
        enroll: {type: string, description: A method to add to the account.}
    TokenRequest:
      type: object
      required: [grant_type]
      properties:
        grant_type:
          enum: [authorization_code, refresh_token, client_credentials, 'urn:ietf:params:oauth:grant-type:device_code',
            'urn:ietf:params:oauth:grant-type:token-exchange']
        subject_token: {type: string, description: "The user's access token, in a token exchange (RFC 8693)."}
        subject_token_type: &tokenType {enum: ['urn:ietf:params:oauth:token-type:access_token', 'urn:ietf:params:oauth:token-type:jwt']}
        requested_token_type: *tokenType
        actor_token: {type: string, description: "The client's own access token. The actor is the client without it too."}
        actor_token_type: *tokenType
        device_code: *text
        client_assertion_type: *text
        client_assertion: *text
        client_id: *text
        client_secret: *text
        code: *text
        code_verifier: *text
        redirect_uri: *text
        refresh_token: *text
        organization: *text
        audience: *text
        resource: *text
        scope: *text
    Tokens:
      type: object
      required: [access_token, token_type, expires_in]
      properties: {access_token: *text, token_type: *text, expires_in: {type: integer}, scope: *text, refresh_token: *text, id_token: *text,
        issued_token_type: *text}
    LogoutRequest:
      type: object
      properties:
        id_token_hint: *text
        client_id: *text
        post_logout_redirect_uri: *text
        returnTo: *text
        state: *text
        ui_locales: *text
        response_mode: {const: direct}
