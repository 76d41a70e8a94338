-- Made-up people for a rehearsal: psql -v users=8000 -f schema.sql -f sample.sql
-- Of every twenty, one is deleted, one is suspended, two have not signed up, and one is in a second gym.
create temporary table people as select n, md5('user' || n)::uuid as id from generate_series(1, :users) n;

insert into users (id, clerk_id, email, first_name, last_name, phone, birth_date, national_id, created_at, deleted_at)
select id,
  case when n % 20 not in (2, 3) then 'user_old_' || n end,
  -- Every other deleted person has come back, as the next one.
  'person' || (case when n % 40 = 0 then n + 1 else n end) || '@example.com',
  (array['נועה', 'Игорь', 'Dana'])[n % 3 + 1],
  (array['כ"ץ', 'O''Neil', 'Back\slash', 'Волков'])[n % 4 + 1],
  '052' || (5000000 + n),
  date '1960-01-01' + n % 15000,
  case when n % 2 = 1 then '123456782' end,
  timestamptz '2024-03-01 10:00:00.123456+02' + n * interval '1 minute',
  case when n % 20 = 0 then timestamptz '2025-06-01 12:00+03' end
from people;

insert into memberships (user_id, organization_id, role, status)
select id, 'gym_' || n % 7, case when n between 5 and 11 then 'owner' else 'member' end,
  case n % 20 when 2 then 'pending_invitation' when 12 then 'suspended' else 'active' end
from people
union all
select id, 'gym_studio', 'coach', 'active' from people where n % 20 = 13;

insert into subscriptions (user_id, organization_id, status) select id, 'gym_' || n % 7, 'active' from people where n % 2 = 0;

insert into device_tokens (user_id, token, platform) select id, md5('push' || n), 'ios' from people where n % 3 = 0;

insert into legal_consents select id, 'terms_of_use', '2', 'he', timestamp '2024-05-01 08:00' from people where n % 20 not in (2, 3);
