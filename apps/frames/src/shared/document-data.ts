/** What the service put into this document, as `data`. */
export function documentData<Data>(): Data {
  return JSON.parse(document.getElementById('data')!.textContent!) as Data;
}
