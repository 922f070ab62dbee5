// 500 rows from class instances, as an ORM gives them, with an inherited getter.
import { listOf, ours } from '../contenders.mjs';

class Entity {
  constructor(id) {
    this.id = id;
  }
}

class Person extends Entity {
  constructor(id, first, last) {
    super(id);
    this.first = first;
    this.last = last;
  }

  get fullName() {
    return `${this.first} ${this.last}`;
  }
}

class Team extends Entity {
  constructor(id, name) {
    super(id);
    this.name = name;
  }
}

class Employee extends Person {
  constructor(id, team) {
    super(id, `First${id}`, `Last${id}`);
    this.team = team;
    this.active = id % 3 > 0;
  }
}

const template = [
  '@<< staff | person >>',
  {
    id: '&<< person.id >>',
    name: '<< person.fullName >>',
    team: '<< person.team.name >>',
    profile: '<< site >>/people/<< person.id >>',
    active: '&<< person.active >>',
  },
];

function sample(n) {
  const teams = listOf(10, (id) => new Team(id, `Team${id + n}`));
  return { site: `https://acme${n}.example.com`, staff: listOf(500, (id) => new Employee(id, teams[id % 10])) };
}

const byHand = ({ site, staff }) =>
  staff.map((person) => ({
    id: person.id,
    name: person.fullName,
    team: person.team.name,
    profile: `${site}/people/${person.id}`,
    active: person.active,
  }));

export default { title: 'Instances', sample, contenders: ours({ template, byHand }) };
