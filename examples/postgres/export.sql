-- Prints the file for `./users-auth load`, one user a line:
--
--   psql -X -f examples/postgres/export.sql DATABASE | ./users-auth load -
--
-- It is one statement, so it sees one moment. Do not turn it into a COPY, which would double each backslash.
\set QUIET on
\set ON_ERROR_STOP on
\set FETCH_COUNT 1000
\encoding UTF8
\pset format unaligned
\pset tuples_only on

with
  m as (
    select user_id, jsonb_agg(jsonb_build_object(
      'id', id, 'organization_id', organization_id, 'role', role, 'status', status,
      'created_at', created_at, 'deleted_at', deleted_at)) as list
    from memberships group by user_id),
  s as (
    select user_id, jsonb_agg(jsonb_build_object(
      'id', id, 'organization_id', organization_id, 'status', status,
      'cancel_at_period_end', cancel_at_period_end, 'cancelled_at', cancelled_at)) as list
    from subscriptions group by user_id),
  d as (
    select user_id, jsonb_agg(jsonb_build_object(
      'token', token, 'platform', platform, 'created_at', created_at, 'deleted_at', deleted_at)) as list
    from device_tokens group by user_id),
  c as (
    select user_id, jsonb_agg(jsonb_build_object(
      'type', type, 'version', version, 'locale', locale, 'accepted_at', accepted_at)) as list
    from legal_consents group by user_id)
select jsonb_build_object('user', jsonb_build_object(
  'id', u.id, 'clerk_id', u.clerk_id, 'email', u.email, 'image_url', u.image_url,
  'first_name', u.first_name, 'last_name', u.last_name, 'phone', u.phone, 'birth_date', u.birth_date, 'gender', u.gender,
  'emergency_contact_name', u.emergency_contact_name, 'emergency_contact_phone', u.emergency_contact_phone,
  'emergency_contact_relationship', u.emergency_contact_relationship,
  -- In plain digits. If yours are encrypted, decrypt them here or further down the pipe.
  'national_id', u.national_id,
  'created_at', u.created_at, 'updated_at', u.updated_at, 'deleted_at', u.deleted_at,
  'memberships', m.list, 'subscriptions', s.list, 'device_tokens', d.list, 'consents', c.list))
from users u
  left join m on m.user_id = u.id
  left join s on s.user_id = u.id
  left join d on d.user_id = u.id
  left join c on c.user_id = u.id
-- Of two rows with one address, load keeps the first, which should be the one that signs in.
order by u.clerk_id is null, u.created_at, u.id;
