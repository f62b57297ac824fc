const BIRTH =
  /birth|(?:^| )(?:born|d ?o ?b|b ?da(?:y|te)|bir?th?d\w*|geb|geb ?dat\w*|nee? le|nat[oa] il|fodt|fodd)(?: |$)|geburt|gebo[or]+(?:en|te)|naissance|nacimiento|nacid[oa]|nascimento|nascita|urodz|narozen|fodsel|fodelse|syntyma|szulet|рожд|народж|生年月日|出生/;
const DUE =
  /(?:^| )(?:due|exp|expir\w*|until|deadline|renew\w*|matur\w*|ends?|next|valid|fallig\w*|ablauf\w*|gultig\w*|echeance|venc\w*|caduc\w*|scadenza|verval\w*)(?: |$)|duedate|expdate/;

export function plainWords(heading: string): string {
  return heading
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replaceAll('ø', 'o')
    .replace(/\P{L}+/gu, ' ');
}

/** What a heading says of its dates. `Next birthday` and `Birth due` lie ahead, so they are no dates of birth. */
export function datesNamed(heading: string): 'birth' | 'due' | undefined {
  const words = plainWords(heading);
  if (DUE.test(words) || /expected/.test(words)) return 'due';
  return BIRTH.test(words) ? 'birth' : undefined;
}
