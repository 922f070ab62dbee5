// A function that calls itself, over a tree of 40 nodes.
import { listOf, ours } from '../contenders.mjs';

const template = {
  '<< let entry(folder) >>': {
    name: '<< folder.name >>',
    items: ['@<< folder.children | child >>', '&<< entry(child) >>'],
  },
  menu: '&<< entry(root) >>',
};

function sample(n) {
  const folder = (levels) => ({
    name: `Folder ${levels + n}`,
    children: listOf(levels && 3, () => folder(levels - 1)),
  });
  return { root: folder(3) };
}

const entry = ({ name, children }) => ({ name, items: children.map(entry) });
const byHand = ({ root }) => ({ menu: entry(root) });

export default { title: 'Tree', sample, contenders: ours({ template, byHand }) };
