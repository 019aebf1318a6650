-- IDNA2003 stored a@straße.example as a@strasse.example. While an account still has the email address that is noted
-- here, its user may type either spelling. An account that is stored later answers only to its own.
ALTER TABLE authn.account ADD idna2003_email text;
UPDATE authn.account SET idna2003_email = email WHERE split_part(email, '@', 2) ~ 'ss|xn--';
