x-every-operation:
  tags: [Native apps]
  responses: {default: {$ref: '#/components/responses/OAuthError'}}

x-anchors:
  - &text {type: string}
  - &texts {type: object, additionalProperties: *text}

paths:
  /oauth2/authn:
    post:
      summary: Answer a prompt; without params, select an authenticator
      description: SignUp takes email or phoneNumber, and a channel of email, sms or whatsapp. An object or a list where text belongs is ABA-60001.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [flowId, selectedAuthenticator]
              properties:
                flowId: *text
                selectedAuthenticator: {type: object, required: [authenticatorId], properties: {authenticatorId: *text, params: *texts}}
      responses: {'200': {$ref: '#/components/responses/NativeStep'}}
  /.well-known/assetlinks.json:
    get:
      summary: List the Android apps that may use passkeys
      responses: {'200': {description: Statements., content: {application/json: {schema: {type: array, items: {type: object}}}}}}
  /.well-known/apple-app-site-association:
    get:
      summary: List the iOS apps that may use passkeys
      responses: {'200': {description: The association., content: {application/json: {schema: {type: object}}}}}

components:
  responses:
    NativeStep:
      description: The next prompt, or the code in authData.
      content:
        application/json:
          schema:
            type: object
            required: [flowId, flowStatus]
            properties:
              flowId: *text
              flowStatus: {enum: [INCOMPLETE, FAIL_INCOMPLETE, SUCCESS_COMPLETED]}
              flowType: *text
              authData: *texts
              links: {type: array, items: {type: object, properties: {name: *text, href: *text, method: *text}}}
              nextStep:
                type: object
                properties:
                  stepType: {enum: [AUTHENTICATOR_PROMPT, MULTI_OPTIONS_PROMPT]}
                  authenticators:
                    type: array
                    items:
                      type: object
                      properties: {authenticatorId: *text, authenticator: *text, idp: *text, metadata: {type: object}, requiredParams: {type: array, items: *text}}
                  messages:
                    type: array
                    items: {type: object, properties: {type: {enum: [ERROR, INFO]}, messageId: *text, message: *text, context: {type: array, items: *texts}}}
