ALTER TABLE authorize.tenant ADD COLUMN default_language text NOT NULL DEFAULT 'en';
