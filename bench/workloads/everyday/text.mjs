// Text and lists, with the filters that are used most.
import { listOf } from '../../contenders.mjs';

export const articles = {
  title: 'Text: a feed of articles',
  template: {
    tags: "&<< articles | pluck('tags') | flat | unique | sort >>",
    items: [
      "@<< articles | where('status', 'published') | article >>",
      {
        title: '<< article.title | trim | capitalize >>',
        link: "https://example.com/<< article.title | trim | lower | replace(' ', '-') >>?by=<< article.author | url >>",
        code: "<< article.id | pad(5, '0') >>",
        keywords: "<< article.tags | join(', ') >>",
        summary: '<< article.body | truncate(40) >>',
        isNews: "&<< 'news' in article.tags >>",
        editor: '<< (editors.find(editor => editor.desk == article.desk)).name | upper >>',
      },
    ],
  },
  data: (n) => ({
    editors: listOf(6, (desk) => ({ desk, name: `Editor ${desk}` })),
    articles: listOf(40, (id) => ({
      id: id + n,
      desk: id % 6,
      status: id % 4 ? 'published' : 'draft',
      title: ` the state of things, part ${id}`,
      author: `Writer ${id % 7}`,
      tags: [['news', 'opinion', 'review'][id % 3], `topic${id % 9}`],
      body: 'It was a quiet week, and little happened. '.repeat(1 + (id % 3)),
    })),
  }),
  byHand: ({ articles, editors }) => ({
    tags: [...new Set(articles.flatMap(({ tags }) => tags))].sort(),
    items: articles
      .filter(({ status }) => status === 'published')
      .map(({ id, desk, title: given, author, tags, body }) => {
        const title = given.trim();
        return {
          title: title[0].toUpperCase() + title.slice(1),
          link: `https://example.com/${title.toLowerCase().replaceAll(' ', '-')}?by=${encodeURIComponent(author)}`,
          code: String(id).padStart(5, '0'),
          keywords: tags.join(', '),
          summary: body.length > 40 ? `${body.slice(0, 39)}…` : body,
          isNews: tags.includes('news'),
          editor: editors.find((editor) => editor.desk === desk).name.toUpperCase(),
        };
      }),
  }),
};
