import type { Design } from '@pcfile/main/contract';
import { CodePage } from 'pcfile-core/pure';
import { openDatabase } from '../../store.ts';

export function currentDesign(): Design {
  const { fields, picture, description } = openDatabase().definition;
  return { fields: fields.map((field, source) => ({ ...field, source })), picture, description };
}

export function currentPage(): CodePage {
  const { codePage, characters } = openDatabase();
  return new CodePage(codePage, characters);
}
