// A request as a command or a program. Both expect the path of the venue's CA certificate in SPOTGATE_CA.

import * as api from "../shared/api.js";

const shellQuoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
const url = `${location.origin}/xml`;

export function asCurl(xml) {
  const authorization = api.session ? `  -H 'Authorization: Bearer ${api.session.Token}' \\\n` : "";
  return `curl --cacert "\${SPOTGATE_CA:-certs/local-ca.crt}" ${shellQuoted(url)} \\\n${authorization}  --data-raw ${shellQuoted(xml)}`;
}

export function asPython(xml) {
  // A JSON string is a valid Python one.
  const lines = xml.split("\n").map((line) => `    ${JSON.stringify(`${line}\n`)}`);
  return `import os, ssl, urllib.error, urllib.request

body = (
${lines.join("\n")}
)
headers = ${api.session ? `{"Authorization": "Bearer ${api.session.Token}"}` : "{}"}
context = ssl.create_default_context(cafile=os.environ.get("SPOTGATE_CA", "certs/local-ca.crt"))
request = urllib.request.Request(${JSON.stringify(url)}, body.encode(), headers)
try:
    print(urllib.request.urlopen(request, context=context).read().decode())
except urllib.error.HTTPError as error:
    print(error.code, error.read().decode())
`;
}
