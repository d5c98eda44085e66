import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.LogManager;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * For each job, reads a topic's messages with Apicurio's deserializers, and appends them again with its serializers.
 * Prints what it read. The argument is a JSON list of { topic, count, consumer, producer }, the last two being settings.
 */
public class Relay {
  record Job(String topic, int count, Map<String, Object> consumer, Map<String, Object> producer) {}

  public static void main(String[] arguments) {
    LogManager.getLogManager().reset();
    ObjectMapper json = new ObjectMapper();
    // The HTTP client's threads would keep the process alive.
    try {
      Map<String, List<List<String>>> read = new HashMap<>();
      for (Job job : json.readValue(arguments[0], new TypeReference<List<Job>>() {})) read.put(job.topic, relay(job));
      System.out.writeBytes(json.writeValueAsBytes(read));
      System.out.flush();
      System.exit(0);
    } catch (Throwable failure) {
      failure.printStackTrace();
      System.exit(1);
    }
  }

  private static List<List<String>> relay(Job job) throws Exception {
    List<List<String>> read = new ArrayList<>();
    try (KafkaConsumer<Object, Object> consumer = new KafkaConsumer<>(job.consumer);
        KafkaProducer<Object, Object> producer = new KafkaProducer<>(job.producer)) {
      consumer.assign(List.of(new TopicPartition(job.topic, 0)));
      consumer.seekToBeginning(consumer.assignment());
      while (read.size() < job.count) {
        for (ConsumerRecord<Object, Object> message : consumer.poll(Duration.ofSeconds(1))) {
          if (read.size() == job.count) break;
          read.add(List.of(String.valueOf(message.key()), String.valueOf(message.value())));
          producer.send(new ProducerRecord<>(job.topic, message.key(), message.value())).get();
        }
      }
    }
    return read;
  }
}
