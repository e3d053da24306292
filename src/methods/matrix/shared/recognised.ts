/** For a form that the method's `refusal` has already asked for. */
export function recognised<Form>(form: Form | undefined | false): Form {
  if (!form) throw new Error('The method was run on a model that it refuses.');
  return form;
}
