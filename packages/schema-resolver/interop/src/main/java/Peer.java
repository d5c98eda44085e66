import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.apicurio.registry.serde.avro.AvroKafkaDeserializer;
import io.apicurio.registry.serde.avro.AvroKafkaSerializer;
import io.apicurio.registry.serde.jsonschema.JsonSchemaKafkaDeserializer;
import io.apicurio.registry.serde.jsonschema.JsonSchemaKafkaSerializer;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.logging.LogManager;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericContainer;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;

/** Answers each line of JSON by writing or reading one message, with a new serializer or deserializer of Apicurio's. */
public class Peer {
  private static final ObjectMapper JSON = new ObjectMapper();

  public static void main(String[] arguments) throws IOException {
    LogManager.getLogManager().reset();
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      System.out.writeBytes(JSON.writeValueAsBytes(attempt(JSON.readTree(line))));
      System.out.println();
    }
    // The HTTP client's threads would keep the process alive.
    System.exit(0);
  }

  private static Map<String, String> attempt(JsonNode request) {
    try {
      return Map.of("value", request.has("message") ? read(request) : write(request));
    } catch (Exception | StackOverflowError failure) {
      return Map.of("error", failure + (failure.getCause() == null ? "" : ", from " + failure.getCause()));
    }
  }

  private static Map<String, Object> settingsOf(JsonNode request) {
    Map<String, Object> settings = new HashMap<>();
    JSON.convertValue(request.get("settings"), new TypeReference<Map<String, String>>() {})
        .forEach((name, value) -> settings.put("apicurio.registry." + name, value));
    return settings;
  }

  private static boolean isAvro(JsonNode request) {
    return request.get("format").asText().equals("avro");
  }

  /** An Avro value comes in Avro's JSON encoding. Gives the message in hex. */
  private static String write(JsonNode request) throws IOException {
    String text = request.get("value").asText();
    Object value = JSON.readTree(text);
    if (isAvro(request)) {
      Schema schema = new Schema.Parser().parse(request.get("schema").asText());
      value = new GenericDatumReader<>(schema).read(null, DecoderFactory.get().jsonDecoder(schema, text));
    }
    try (Serializer<Object> serializer =
        isAvro(request) ? new AvroKafkaSerializer<>() : new JsonSchemaKafkaSerializer<>()) {
      serializer.configure(settingsOf(request), false);
      return HexFormat.of().formatHex(serializer.serialize(request.get("topic").asText(), value));
    }
  }

  private static String read(JsonNode request) throws IOException {
    try (Deserializer<Object> deserializer =
        isAvro(request) ? new AvroKafkaDeserializer<>() : new JsonSchemaKafkaDeserializer<>()) {
      deserializer.configure(settingsOf(request), false);
      Object value = deserializer.deserialize("", HexFormat.of().parseHex(request.get("message").asText()));
      if (!(value instanceof GenericContainer record)) return JSON.writeValueAsString(value);
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      Encoder encoder = EncoderFactory.get().jsonEncoder(record.getSchema(), text);
      new GenericDatumWriter<>(record.getSchema()).write(value, encoder);
      encoder.flush();
      return text.toString(StandardCharsets.UTF_8);
    }
  }
}
