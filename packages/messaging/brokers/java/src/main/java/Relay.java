import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.concurrent.TimeUnit;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.qpid.protonj2.client.Client;
import org.apache.qpid.protonj2.client.Connection;
import org.apache.qpid.protonj2.client.ConnectionOptions;
import org.apache.qpid.protonj2.client.Message;
import org.apache.qpid.protonj2.client.Receiver;
import org.apache.qpid.protonj2.client.Sender;

/** Reads accounts from one queue, changes each, and writes it to another. Arguments: port, from, to, registry, count. */
public final class Relay {
  private static final String ID = "solace.schema.schema-id";
  private static final String ENCODING = "solace.schema.avro.encoding";

  public static void main(String[] args) throws Exception {
    ConnectionOptions login = new ConnectionOptions().user("test").password("test");
    // Else it takes ANONYMOUS, which RabbitMQ offers first.
    login.saslOptions().addAllowedMechanism("PLAIN");
    try (Client client = Client.create();
        Connection connection = client.connect("127.0.0.1", Integer.parseInt(args[0]), login)) {
      Receiver receiver = connection.openReceiver(args[1]);
      Sender sender = connection.openSender(args[2]);
      for (int left = Integer.parseInt(args[4]); left > 0; left--) {
        Message<byte[]> message = receiver.receive(30, TimeUnit.SECONDS).message();
        System.out.printf(
            "id: %s, hops: %s, encoding: %s%n",
            message.property(ID).getClass().getName(),
            message.property("hops").getClass().getName(),
            message.property(ENCODING));
        long id = (Long) message.property(ID);
        byte[] changed = change(message.body(), fetchSchema(args[3], id));
        sender
            .send(Message.create(changed).property(ID, id).property(ENCODING, "BINARY"))
            .awaitAccepted(30, TimeUnit.SECONDS);
      }
    }
  }

  private static Schema fetchSchema(String registry, long contentId) throws IOException {
    try (InputStream text = URI.create(registry + "/ids/contentIds/" + contentId).toURL().openStream()) {
      return new Schema.Parser().parse(text);
    }
  }

  private static byte[] change(byte[] payload, Schema schema) throws IOException {
    GenericRecord account =
        new GenericDatumReader<GenericRecord>(schema).read(null, DecoderFactory.get().binaryDecoder(payload, null));
    account.put("owner", account.get("owner") + " via Java");
    account.put("balance", (Long) account.get("balance") + 1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new GenericDatumWriter<GenericRecord>(schema).write(account, EncoderFactory.get().directBinaryEncoder(bytes, null));
    return bytes.toByteArray();
  }
}
