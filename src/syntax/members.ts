import type { Entry, Item } from './nodes.js';

/** Anything that a container of the template is made of. */
export type Member = Item | Entry;

/** What stands right inside it. Local names are no members. */
export function membersWithin(member: Member): Member[] {
  switch (member.kind) {
    case 'array':
      return member.items;
    case 'object':
    case 'choice':
      return member.entries;
    case 'loop':
      return [member.header, ...[member.body].flat()];
    case 'field':
      return [member.value];
    case 'rendered':
      return [member.key, member.value];
    case 'condition':
      return member.test ? [member.test, member.branch] : [member.branch];
    case 'spread':
      return [member.source];
    case 'decorated':
      return [member.inner];
    case 'text':
      return member.parts.filter((part) => typeof part !== 'string');
    default:
      return [];
  }
}
