export interface Lesson {
  title: string;
  about: string;
  template: unknown;
  data?: unknown;
  options?: unknown;
}

export const users = [
  { name: 'Grace', team: 'ops', admin: true, roles: ['deploy', 'audit'] },
  { name: 'Ada', team: 'dev', admin: false, roles: ['review'] },
];
