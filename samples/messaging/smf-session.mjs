// Needs a Solace broker, and `npm install solclientjs`.
import solace from 'solclientjs';

solace.SolclientFactory.init({ profile: solace.SolclientFactoryProfiles.version10_5 });
solace.SolclientFactory.setLogLevel(solace.LogLevel.WARN);

export { solace };

/** Resolves with a session that is up. */
export function connect() {
  const session = solace.SolclientFactory.createSession({
    url: process.env.SOLACE_URL ?? 'tcp://localhost:55555',
    vpnName: process.env.SOLACE_VPN ?? 'default',
    userName: process.env.SOLACE_USERNAME ?? 'default',
    password: process.env.SOLACE_PASSWORD ?? '',
    connectRetries: 0, // Without this, a wrong URL is tried again and again, in silence.
    publisherProperties: { acknowledgeMode: solace.MessagePublisherAcknowledgeMode.PER_MESSAGE },
  });
  return new Promise((resolve, reject) => {
    session.on(solace.SessionEventCode.UP_NOTICE, () => resolve(session));
    session.on(solace.SessionEventCode.CONNECT_FAILED_ERROR, ({ message }) => reject(new Error(message)));
    session.connect();
  });
}
