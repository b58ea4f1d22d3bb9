export const QUERIES = [
  '$..[?@..z]',
  '$..[?count(@..z) == 2]',
  '$..[?value(@..z) == 1]',
  '$..[?@.a..b..z]',
  '$..[?!@..[?value(@..z) == 1]]',
];
