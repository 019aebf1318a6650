x-every-operation:
  tags: [Step API]
  responses: {default: {$ref: '#/components/responses/OAuthError'}}

x-anchors:
  - &text {type: string}
  - &number {type: integer}
  - &texts {type: array, items: *text}
  - &progress {'200': {$ref: '#/components/responses/StepProgress'}}
  - &request {$ref: '#/components/schemas/AuthorizationRequest'}

paths:
  /authentication/start:
    get:
      summary: Send the browser to the client's login page
      parameters: [{name: request, in: query, required: true, explode: true, schema: *request}]
      responses: {'302': {$ref: '#/components/responses/Redirect'}, default: {$ref: '#/components/responses/Page'}}
    post:
      summary: Start a login, bound to this browser by a cookie
      requestBody: {content: {application/json: {schema: {allOf: [*request], required: [client_id], properties: {
        identifier: {type: string, description: Required unless the login is handed to the hosted pages.}, login_ui: {const: hosted},
        start_prompt: *text, start_max_age: *text, start_login_hint: *text, start_enroll: *text}}}}}
      responses: *progress
  /authentication/status:
    get:
      summary: Read a login's progress
      parameters: [{name: session_id, in: query, required: true, schema: *text}]
      responses: *progress
  /authentication/authenticate:
    post:
      summary: Pass a step, or have its code sent
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [session_id, method]
              properties:
                session_id: *text
                method: {enum: [password, sms, email, sso, passkey, whatsapp, totp, magic_link, recovery_code, organization]}
                username: *text
                password: *text
                email: *text
                phone_number: *text
                provider: *text
                otp: *text
                challenge: *text
                response: {type: [object, string], description: A WebAuthn credential as JSON.}
                organization: *text
      responses: *progress
  /authentication/verify-otp:
    post:
      summary: Check a code that was sent
      requestBody: {content: {application/json: {schema: {type: object, required: [session_id, otp], properties: {session_id: *text, otp: *text}}}}}
      responses: *progress
  /authentication/complete:
    post:
      summary: Turn a finished login into a session
      requestBody: {content: {application/json: {schema: {type: object, required: [session_id], properties: {session_id: *text}}}}}
      responses: *progress

components:
  responses:
    StepProgress:
      description: How far the login is.
      content:
        application/json:
          schema:
            type: object
            required: [status]
            properties:
              session_id: {type: string, description: Absent when the login is handed to the hosted pages.}
              status: {enum: [pending, success, completed]}
              required_steps: *number
              completed_steps: *number
              remaining_steps: *number
              next_step: {type: [integer, 'null']}
              available_methods: *texts
              next_methods: *texts
              redirect_url: *text
              linking: {type: object, properties: {provider: *text}}
              enrolling: {type: boolean}
              passkey_options: {type: object}
              passkey_creation_options: {type: object}
              totp_enrollment: {type: object}
              recovery_codes: *texts
              organizations: {type: array, items: {type: object}}
