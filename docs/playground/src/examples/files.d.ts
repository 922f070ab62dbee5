// The build turns these files into their text.
declare module '*.yaml' {
  const text: string;
  export default text;
}

declare module '*.env' {
  const text: string;
  export default text;
}
