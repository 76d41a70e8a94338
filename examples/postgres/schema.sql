-- The tables that export.sql expects. Yours will differ, so change the query to fit.
create table users (
  id uuid primary key,
  clerk_id text unique,
  email text not null,
  first_name text,
  last_name text,
  image_url text,
  phone text,
  birth_date date,
  gender text,
  emergency_contact_name text,
  emergency_contact_phone text,
  emergency_contact_relationship text,
  national_id text,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  deleted_at timestamptz
);

create table memberships (
  id uuid primary key default gen_random_uuid(),
  user_id uuid not null references users,
  organization_id text not null,
  role text not null,
  status text not null,
  created_at timestamptz not null default now(),
  deleted_at timestamptz
);

create table subscriptions (
  id uuid primary key default gen_random_uuid(),
  user_id uuid not null references users,
  organization_id text not null,
  status text not null,
  cancel_at_period_end boolean not null default false,
  cancelled_at timestamptz
);

create table device_tokens (
  user_id uuid not null references users,
  token text not null,
  platform text not null,
  created_at timestamptz not null default now(),
  deleted_at timestamptz
);

create table legal_consents (
  user_id uuid not null references users,
  type text not null,
  version text not null,
  locale text,
  accepted_at timestamp not null
);
