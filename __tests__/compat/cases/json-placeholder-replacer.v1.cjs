// The constructor forms of json-placeholder-replacer 1.0.35.
module.exports = (api) => {
  const R = api.JsonPlaceholderReplacer;
  return [
    {
      name: 'a delimiter pair as the constructor argument',
      run: () => new R({ begin: '#{', end: '}#' }).addVariableMap({ a: 1 }).replace(['#{a}#', '{{a}}']),
      expect: [1, '{{a}}'],
    },
    {
      name: 'several pairs as separate arguments',
      run: () =>
        new R({ begin: '%', end: '%' }, { begin: '~~', end: '~~' })
          .addVariableMap({ a: true })
          .replace(['%a%', '~~a~~']),
      expect: [true, true],
    },
    {
      name: 'delimiters of unequal length',
      run: () => new R({ begin: '${', end: '}' }).addVariableMap({ city: 'Oslo' }).replace(['in ${city}']),
      expect: ['in Oslo'],
    },
  ];
};
