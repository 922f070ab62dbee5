/** The message of what a function throws. */
module.exports = (fn) => {
  try {
    fn();
  } catch (e) {
    return e.message;
  }
  return 'did not throw';
};
