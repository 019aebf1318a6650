# What api.generated.yaml refers to and no Java record describes.
x-anchors:
  - &text {type: string}
  - &number {type: integer}
  - &size {type: integer, minimum: 1, maximum: 100, default: 50}

components:
  parameters:
    Paging:
      name: paging
      in: query
      explode: true
      description: Either page, per_page and include_totals, or take and from.
      schema:
        type: object
        properties: {page: {type: integer, minimum: 0}, per_page: *size, include_totals: {type: boolean}, take: *size, from: *text}

  schemas:
    Page: {type: object, properties: {start: *number, limit: *number, length: *number, total: *number, next: *text}}

  requestBodies:
    UserImport:
      content:
        multipart/form-data:
          schema:
            type: object
            required: [users]
            properties:
              users: {type: string, contentMediaType: application/octet-stream}
              upsert: {type: boolean}
              dry_run: {type: boolean}
              keep_ids: {type: boolean}
              format: {enum: [aspnet, auth0, clerk, cognito, django, firebase, keycloak, lintel, plain, supabase]}
              mapping: {type: string, contentMediaType: application/json}
              ignore: *text
              firebase_signer_key: *text
              firebase_salt_separator: *text
              firebase_rounds: *number
              firebase_mem_cost: *number
              encoding: *text
              connection_id: *text
              external_id: *text

  responses:
    ManagementError:
      description: A refusal. A mistake in the body names its field.
      content: {application/json: {schema: {type: object, properties: {statusCode: *number, error: *text, message: *text, errorCode: *text}}}}
    FailedRows: {description: The failed rows., content: {application/json: {schema: {type: array}}}}
    RowWarnings: {description: The rows that arrived with a warning., content: {application/json: {schema: {type: array}}}}
    ExportedUsers: {description: One user a line., content: {application/x-ndjson: {}}}
    StepUp:
      description: A bad token, or insufficient_user_authentication (RFC 9470) if the login is too old or too weak.
      headers: {WWW-Authenticate: {schema: *text}}
    Change:
      description: A change that waits for its answer.
      content:
        application/json:
          schema:
            type: object
            required: [change_id]
            properties: {change_id: *text, sent_to: *text, secret: *text, provisioning_uri: *text, qr_code: *text, options: {type: object},
                         authorization_url: *text, client_id: *text, nonce: *text, scope: *text}
    RecoveryCodes:
      description: New recovery codes, shown only here.
      content: {application/json: {schema: {type: object, properties: {recovery_codes: {type: array, items: *text}}}}}
