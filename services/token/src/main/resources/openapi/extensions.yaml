x-every-operation:
  tags: [OAuth extensions]
  responses: {default: {$ref: '#/components/responses/OAuthError'}}

x-anchors:
  - &text {type: string}
  - &number {type: integer}
  - &page {$ref: '#/components/responses/Page'}
  - &asClient [{}, {client: []}]

paths:
  /oauth2/par:
    post:
      summary: Push an authorization request (RFC 9126)
      security: *asClient
      requestBody: {required: true, content: {application/x-www-form-urlencoded: {schema: {$ref: '#/components/schemas/AuthorizationRequest'}}}}
      responses:
        '201':
          description: What to send to the authorization endpoint.
          content: {application/json: {schema: {type: object, properties: {request_uri: *text, expires_in: *number}}}}
  /oidc/register:
    post:
      summary: Register a third-party client (RFC 7591), if the tenant allows it
      requestBody: {required: true, content: {application/json: {schema: &metadata {$ref: '#/components/schemas/ClientMetadata'}}}}
      responses:
        '201':
          description: The client as it was stored. Its secret, if it has one, is shown only here.
          content:
            application/json:
              schema:
                allOf:
                  - *metadata
                  - type: object
                    required: [client_id]
                    properties: {client_id: *text, client_id_issued_at: *number, client_secret: *text, client_secret_expires_at: {const: 0}}
  /authorize-challenge:
    post:
      summary: Start or continue a first-party app's login
      security: *asClient
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties: {client_id: *text, response_type: {const: code}, scope: *text, audience: *text, code_challenge: *text,
                code_challenge_method: {const: S256}, acr_values: *text, prompt: *text, login_hint: *text, auth_session: *text,
                method: *text, username: *text, password: *text, otp: *text, journey: {enum: [signin, signup, reset_password]},
                email: *text, phone_number: *text, name: *text, organization_name: *text, custom_fields: *text, new_password: *text}
      responses:
        '200':
          description: The code. Until then, the reply is an error that holds auth_session and the next prompts.
          content: {application/json: {schema: {type: object, properties: {authorization_code: *text, auth_session: *text}}}}
  /oauth2/device_authorization:
    post:
      summary: Start a device's login (RFC 8628)
      security: *asClient
      requestBody:
        required: true
        content: {application/x-www-form-urlencoded: {schema: {type: object, properties: {client_id: *text, scope: *text, audience: *text}}}}
      responses:
        '200':
          description: The codes.
          content:
            application/json:
              schema:
                type: object
                properties: {device_code: *text, user_code: *text, verification_uri: *text, verification_uri_complete: *text,
                  expires_in: *number, interval: *number}
  /device:
    get:
      summary: Ask for a device's user code
      parameters: [{name: user_code, in: query, schema: *text}]
      responses: {'200': *page, default: *page}
    post:
      summary: Begin the login that a user code stands for
      requestBody: {content: {application/x-www-form-urlencoded: {schema: {type: object, properties: {user_code: *text}}}}}
      responses: {'302': {$ref: '#/components/responses/Redirect'}, default: *page}
  /device/done:
    get: {summary: Say whether the device was connected, responses: {'200': *page, default: *page}}

components:
  schemas:
    ClientMetadata:
      type: object
      description: Other members are ignored.
      required: [redirect_uris]
      properties:
        redirect_uris: {type: array, minItems: 1, maxItems: 10, items: {type: string, description: An https or loopback URL.}}
        client_name: *text
        token_endpoint_auth_method: {enum: [none, client_secret_basic, client_secret_post, private_key_jwt], default: client_secret_basic}
        grant_types: {type: array, items: {enum: [authorization_code, refresh_token]}}
        response_types: {type: array, items: {const: code}}
        jwks: {type: object}
        jwks_uri: *text
        dpop_bound_access_tokens: {type: boolean}
        id_token_signed_response_alg: {enum: [RS256, ES256]}
