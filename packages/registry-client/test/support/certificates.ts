import { createPrivateKey, KeyObject, webcrypto, X509Certificate } from 'node:crypto';
import { BasicConstraintsExtension, SubjectAlternativeNameExtension, X509CertificateGenerator } from '@peculiar/x509';

const ALGORITHM = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };

/** A certificate and its key as PEM text: an authority's own, or one that `issuer` signs for `names`. */
export async function makeCertificate(commonName, issuer = undefined, names = []) {
  const keys = await webcrypto.subtle.generateKey(ALGORITHM, true, ['sign', 'verify']);
  const subject = `CN=${commonName}`;
  const extensions = [new BasicConstraintsExtension(issuer === undefined)];
  if (names.length > 0) extensions.push(new SubjectAlternativeNameExtension(names));
  const certificate = await X509CertificateGenerator.create({
    subject,
    issuer: issuer?.subject ?? subject,
    notBefore: new Date(Date.now() - 3_600_000),
    notAfter: new Date(Date.now() + 3_600_000),
    signingAlgorithm: ALGORITHM,
    publicKey: keys.publicKey,
    signingKey: issuer?.signingKey ?? keys.privateKey,
    extensions,
  });
  const key = KeyObject.from(keys.privateKey).export({ type: 'pkcs8', format: 'pem' });
  return { subject, signingKey: keys.privateKey, pem: { cert: certificate.toString('pem'), key } };
}

function der(tag, ...parts) {
  const body = Buffer.concat(parts);
  const length = body.length < 128 ? [body.length] : [0x82, body.length >> 8, body.length & 0xff];
  return Buffer.concat([Buffer.of(tag, ...length), body]);
}

/** The same certificate and key as a PKCS #12 file (RFC 7292), with no passphrase. */
export function toPfx({ cert, key }) {
  const sequence = (...parts) => der(0x30, ...parts);
  const octets = (bytes) => der(0x04, bytes);
  // Each type is an object id below 1.2.840.113549.1.
  const typed = (arcs, value) =>
    sequence(der(0x06, Buffer.from('2a864886f70d01', 'hex'), Buffer.from(arcs)), der(0xa0, value));
  const data = (...items) => typed([7, 1], octets(sequence(...items)));
  const keyBag = typed([12, 10, 1, 1], createPrivateKey(key).export({ type: 'pkcs8', format: 'der' }));
  const certificateBag = typed([12, 10, 1, 3], typed([9, 22, 1], octets(new X509Certificate(cert).raw)));
  return new Uint8Array(sequence(der(0x02, Buffer.of(3)), data(data(keyBag, certificateBag))));
}
