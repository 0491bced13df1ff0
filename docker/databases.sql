-- psql runs this once, when the data volume is empty.
\set app_password `cat /secrets/app`
\set temporal_password `cat /secrets/temporal`

create role app login password :'app_password';
create database app owner app;

create role temporal login password :'temporal_password';
create database temporal owner temporal;
create database temporal_visibility owner temporal;
