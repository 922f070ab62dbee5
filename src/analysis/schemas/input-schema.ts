type Type = 'string' | 'number' | 'boolean' | 'array' | 'object' | 'null';

/** A JSON Schema (2020-12) of the data that templates read. It refuses no data with which they render. */
export interface InputSchema {
  $schema?: string;
  description?: string;
  /** Present if every render demands it. */
  type?: Type | Type[];
  default?: unknown;
  properties?: Record<string, InputSchema>;
  required?: string[];
  additionalProperties?: InputSchema | false;
  items?: InputSchema;
}
