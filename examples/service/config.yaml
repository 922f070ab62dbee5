# The shape of the service's config. Its values come from the three layers beside this file.
server:
  port: '&<< port >>'
  url: 'https://<< host >>:<< .port >>'
database:
  url: 'postgres://<< database.user >>:<< secret(database.secret) | url >>@<< database.host >>/shop'
  pool: '&<< database.pool >>'
log: '&<< log >>'
# A branch that is not taken asks the vault for nothing.
'?<< mail.enabled >>':
  mail: { token: "<< secret('mail') >>" }
