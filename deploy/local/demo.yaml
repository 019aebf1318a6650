# What `make run` applies. These secrets are public: in a file of your own, write ${NAME} to take
# a value from the environment. Apply it with `make apply FILE=...`, or start with LINTEL_FILE=...
tenants:
  - id: default
    name: Lintel demo
    default_audience: https://api.example.com
    dynamic_clients: {registration: true, metadata_documents: true}

    resource_servers:
      - identifier: https://api.example.com
        name: Example API
        scopes:
          - value: read:posts
            description: Read your posts
          - value: write:posts
            description: Write posts in your name

      - identifier: https://reports.example.com
        name: Reports API
        enforce_policies: true
        token_dialect: access_token_authz
        claims: {customer_id: app_metadata.customer.id}
        scopes:
          - value: read:reports
            description: Read reports
          - value: admin:reports
            description: Manage everyone's reports

      - identifier: http://localhost:3002/mcp
        name: Example MCP server
        allow_dynamic_clients: true
        scopes:
          - value: mcp:tools
            description: Use tools in your name

    roles:
      - name: reports-admin
        permissions:
          - {resource_server_identifier: https://reports.example.com, permission_name: read:reports}
          - {resource_server_identifier: https://reports.example.com, permission_name: admin:reports}

    clients:
      - client_id: demo-native
        name: Demo native app
        is_first_party: true
        token_endpoint_auth_method: none
        direct_login: true
        allow_signup: true
        login_steps: [[password]]
        callbacks: [http://localhost:3000/callback, "${LINTEL_PUBLIC_URL}/dev/"]
        web_origins: [http://localhost:3000]

      - client_id: demo-native-mfa
        name: Demo native app with two steps
        direct_login: true
        allow_signup: true
        login_steps: [[password], [totp]]
        callbacks: [http://localhost:3000/callback, "${LINTEL_PUBLIC_URL}/dev/"]
        web_origins: [http://localhost:3000]

      - client_id: demo-native-choice
        name: Demo native app with a choice
        direct_login: true
        allow_signup: true
        login_steps: [[password, passkey, email_otp, sms_otp]]
        callbacks: [http://localhost:3000/callback, "${LINTEL_PUBLIC_URL}/dev/"]
        web_origins: [http://localhost:3000]

      - client_id: demo-web
        name: Demo web app
        initiate_login_uri: ${LINTEL_PUBLIC_URL}/dev/
        allow_signup: true
        callbacks: [http://localhost:3000/callback, "${LINTEL_PUBLIC_URL}/dev/"]
        allowed_logout_urls: [http://localhost:3000, http://localhost:3000/, "${LINTEL_PUBLIC_URL}/dev/"]
        web_origins: [http://localhost:3000]

      - client_id: demo-partner
        name: Demo partner app
        is_first_party: false
        callbacks: [http://localhost:3000/callback, "${LINTEL_PUBLIC_URL}/dev/"]
        allowed_logout_urls: [http://localhost:3000, http://localhost:3000/, "${LINTEL_PUBLIC_URL}/dev/"]
        web_origins: [http://localhost:3000]

      - client_id: demo-headless
        name: Demo app with its own pages
        allow_signup: true
        login_ui: headless
        login_url: http://localhost:3000/login
        login_steps: [[password, email_otp, passkey]]
        callbacks: [http://localhost:3000/callback]
        allowed_logout_urls: [http://localhost:3000, http://localhost:3000/]
        web_origins: [http://localhost:3000]

      - client_id: demo-steps
        name: Demo app on the step API
        login_ui: steps
        login_url: http://localhost:3000/steps
        login_steps: [[password], [email_otp, sms_otp, whatsapp_otp]]
        callbacks: [http://localhost:3000/callback]
        allowed_logout_urls: [http://localhost:3000, http://localhost:3000/]
        web_origins: [http://localhost:3000]

      - client_id: demo-device
        name: Demo TV
        grant_types: ["urn:ietf:params:oauth:grant-type:device_code", refresh_token]

      - client_id: demo-service
        name: Demo service
        token_endpoint_auth_method: client_secret_basic
        client_secret: demo-service-secret
        grant_types: [client_credentials]
        client_grants:
          - audience: https://api.example.com
            scope: [read:posts, write:posts]
          - audience: ${LINTEL_PUBLIC_URL}/api/v2/
            scope: ["*"]

    users:
      - email: ada@example.com
        email_verified: true
        username: ada
        phone_number: +12025550123
        phone_verified: true
        name: Ada Lovelace
        given_name: Ada
        family_name: Lovelace
        password: correct horse battery

      - email: grace@example.com
        email_verified: true
        name: Grace
        password: correct horse battery
        totp_secret: JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP

      - email: lin@example.com
        email_verified: true
        name: Lin
        password: correct horse battery

      - email: kim@example.com
        email_verified: true
        name: Kim
        password: correct horse battery
        roles: [reports-admin]
        app_metadata: {customer: {id: c-1042}}

    organizations:
      - name: acme
        display_name: Acme
        members: [{email: lin@example.com, roles: [admin]}]
      - name: globex
        display_name: Globex
        members: [{email: lin@example.com, roles: [member]}]
      - name: initech
        display_name: Initech
