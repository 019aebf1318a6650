-- The email address that the provider or a code vouched for when the identity was linked. It is empty if there was none,
-- and null if that is not known.
ALTER TABLE authn.identity ADD email text;

UPDATE authn.identity i SET email = coalesce(a.email, '')
FROM authn.account a WHERE (a.tenant_id, a.id) = (i.tenant_id, i.user_id);

-- Set if a user linked the identity although it did not have the account's email address.
ALTER TABLE authn.identity ADD held_until timestamptz;

ALTER TABLE authn.realm
    ADD directories    text[] NOT NULL DEFAULT '{}', -- Microsoft's tid or Google's hd
    ADD login_lifetime integer; -- seconds

-- Those of the member's roles that come only from a group at the provider.
ALTER TABLE authn.membership ADD group_roles text[] NOT NULL DEFAULT '{}';
