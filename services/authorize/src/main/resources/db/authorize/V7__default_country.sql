ALTER TABLE authorize.tenant ADD default_country text;
