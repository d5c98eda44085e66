import jakarta.jms.BytesMessage;
import jakarta.jms.Destination;
import jakarta.jms.JMSConsumer;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.Queue;
import jakarta.jms.TextMessage;
import java.nio.charset.StandardCharsets;
import org.apache.qpid.jms.JmsConnectionFactory;

/** The other end of jms.test.ts: a plain JMS application that prints what it sees. The argument is the port. */
public final class JmsEnd {
  private static final long WAIT_MS = 60_000;
  private static final String ID = "solace.schema.schema-id";

  public static void main(String[] args) throws JMSException {
    String url = "amqp://127.0.0.1:" + args[0] + "?jms.validatePropertyNames=false";
    try (JMSContext jms = new JmsConnectionFactory(url).createContext()) {
      JMSConsumer questions = jms.createConsumer(jms.createTopic("jms/questions"));
      describe(jms.createConsumer(jms.createQueue("jms/to-java")).receive(WAIT_MS));
      for (String region : new String[] {"apac", "emea"}) send(jms, region);
      answer(jms, questions.receive(WAIT_MS));
      ask(jms);
    }
  }

  private static void describe(Message message) throws JMSException {
    System.out.println("body: " + textOf(message));
    System.out.println("schema id: " + message.getObjectProperty(ID).getClass().getName());
    System.out.println("message id: " + message.getJMSMessageID());
    System.out.println("group: " + message.getStringProperty("JMSXGroupID"));
    System.out.println("priority: " + message.getJMSPriority());
    System.out.println("destination: " + kindOf(message.getJMSDestination()));
    System.out.println("reply to: " + kindOf(message.getJMSReplyTo()) + " " + message.getJMSReplyTo());
  }

  private static void send(JMSContext jms, String region) throws JMSException {
    TextMessage message = jms.createTextMessage("\"" + region + "\"");
    message.setStringProperty("region", region);
    message.setStringProperty("JMSXGroupID", "group-" + region);
    message.setLongProperty(ID, 42);
    jms.createProducer().send(jms.createQueue("jms/from-java"), message);
  }

  private static void answer(JMSContext jms, Message request) throws JMSException {
    System.out.println("request expires: " + (request.getJMSExpiration() > 0));
    jms.createProducer()
        .setJMSCorrelationID(request.getJMSCorrelationID())
        .send(request.getJMSReplyTo(), "[" + textOf(request) + "]");
  }

  private static void ask(JMSContext jms) throws JMSException {
    Queue inbox = jms.createTemporaryQueue();
    TextMessage request = jms.createTextMessage("20");
    request.setJMSReplyTo(inbox);
    jms.createProducer().send(jms.createQueue("jms/sums"), request);
    Message reply = jms.createConsumer(inbox).receive(WAIT_MS);
    boolean isCorrelated = request.getJMSMessageID().equals(reply.getJMSCorrelationID());
    System.out.println("reply: " + textOf(reply) + ", correlated: " + isCorrelated);
  }

  private static String kindOf(Destination destination) {
    return destination instanceof Queue ? "queue" : "topic";
  }

  private static String textOf(Message message) throws JMSException {
    return new String(((BytesMessage) message).getBody(byte[].class), StandardCharsets.UTF_8);
  }
}
