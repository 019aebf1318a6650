# What `make example` adds to the running Lintel. The hook guards only these clients, so the demo
# clients can still sign users up once the example has stopped.
tenants:
  - id: default

    clients:
      - client_id: example-headless
        name: React example
        login_ui: headless
        login_url: http://localhost:${EXAMPLE_PORT:-3000}/login
        login_steps: [[password, email_otp, magic_link, sms_otp, passkey]]
        allow_signup: true
        signup_by_code: true
        callbacks: ["http://localhost:${EXAMPLE_PORT:-3000}/callback"]
        allowed_logout_urls: ["http://localhost:${EXAMPLE_PORT:-3000}/"]

      - client_id: example-mfa
        name: React example with two steps
        login_ui: headless
        login_url: http://localhost:${EXAMPLE_PORT:-3000}/login
        login_steps: [[password], [totp]]
        allow_signup: true
        callbacks: ["http://localhost:${EXAMPLE_PORT:-3000}/callback"]
        allowed_logout_urls: ["http://localhost:${EXAMPLE_PORT:-3000}/"]

      - client_id: example-partner
        name: Partner example
        is_first_party: false
        login_ui: headless
        login_url: http://localhost:${EXAMPLE_PORT:-3000}/login
        callbacks: ["http://localhost:${EXAMPLE_PORT:-3000}/callback"]
        allowed_logout_urls: ["http://localhost:${EXAMPLE_PORT:-3000}/"]

      - client_id: example-device
        name: Example TV
        grant_types: ["urn:ietf:params:oauth:grant-type:device_code"]
        login_ui: headless
        login_url: http://localhost:${EXAMPLE_PORT:-3000}/login

      - client_id: example-steps
        name: React example on the step API
        login_ui: steps
        login_url: http://localhost:${EXAMPLE_PORT:-3000}/steps
        login_steps: [[password], [email_otp, sms_otp, whatsapp_otp]]
        allow_signup: true
        callbacks: ["http://localhost:${EXAMPLE_PORT:-3000}/callback"]
        allowed_logout_urls: ["http://localhost:${EXAMPLE_PORT:-3000}/"]

    signup_hooks:
      - name: example-referral
        url: http://127.0.0.1:${EXAMPLE_HOOK_PORT:-3001}/
        secret: ${EXAMPLE_HOOK_SECRET}
        clients: [example-headless, example-mfa]

    organizations:
      - name: umbrella
        display_name: Umbrella
        require_mfa: true
        # Mailed once, however often this file is applied.
        invitations:
          - {email: invitee@example.com, roles: [editor], client_id: example-headless}
