# `make generate` writes this from deploy/routes.yaml.

authorize:
  exact:
    - /oauth2/authorize
    - /authorize
    - /authorize/resume
    - /authorize-challenge
    - /oauth2/par
    - /oauth/par
    - /par
    - /oauth2/device_authorization
    - /oauth/device/code
    - /device_authorization
    - /device
    - /activate
    - /device/done
    - /headless/start
    - /authentication/start
    - /oidc/register
    - /oidc/logout
    - /v2/logout
    - /oauth2/logout
    - /logout
    - /.well-known/assetlinks.json
    - /.well-known/apple-app-site-association
  prefix:
    - /api/v2

authn-flow:
  exact:
    - /oauth2/authn
    - /login/provider
    - /login/link
    - /invitations/accept
  prefix:
    - /login/callback
    - /u2
    - /headless
    - /authentication
    - /me
    - /api/v2/user-blocks
    - /api/v2/users
    - /api/v2/users-by-email
    - /api/v2/organizations
    - /api/v2/roles
    - /api/v2/connections
    - /api/v2/jobs
    - /api/v2/senders
    - /api/v2/migration-hook

token:
  exact:
    - /oauth2/token
    - /oauth/token
    - /token
    - /oauth2/userinfo
    - /oauth/userinfo
    - /userinfo
    - /oauth2/introspect
    - /oauth/introspect
    - /introspect
    - /oauth2/revoke
    - /oauth/revoke
    - /revoke
    - /oauth2/jwks
    - /.well-known/jwks.json
    - /oauth/jwks
    - /jwks
    - /.well-known/openid-configuration
    - /.well-known/oauth-authorization-server
    - /oauth2/token/.well-known/openid-configuration
    - /openapi.json
  prefix:
    - /api/v2/keys

consent:
  prefix:
    - /api/v2/grants
    - /api/v2/logs
    - /api/v2/webhooks
