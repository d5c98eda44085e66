import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.*;

/** Answers each line of standard input, a case, with what Apache Avro writes and reads for it. */
public final class Peer {
  private static final ObjectMapper JSON = new ObjectMapper();

  private interface EncoderSource {
    Encoder open(OutputStream out) throws IOException;
  }

  public static void main(String[] arguments) throws IOException {
    var lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var out = new PrintStream(new BufferedOutputStream(System.out), false, StandardCharsets.UTF_8);
    for (String line; (line = lines.readLine()) != null; ) {
      JsonNode request = JSON.readTree(line);
      out.println(JSON.writeValueAsString(attempt(() -> answer(request))));
    }
    out.flush();
  }

  private static Map<String, Object> answer(JsonNode request) {
    Schema writer = new Schema.Parser().parse(request.get("writer").asText());
    if (!request.has("value")) return Map.of();
    Schema reader = new Schema.Parser().parse(request.get("reader").asText());
    Object datum = Neutral.toDatum(writer, request.get("value"));
    byte[] binary = Neutral.HEX.parseHex(request.get("binary").asText());
    byte[] json = Neutral.HEX.parseHex(request.get("json").asText());
    var encoders = new EncoderFactory().configureBlockSize(64);
    var decoders = DecoderFactory.get();

    var answer = new LinkedHashMap<String, Object>();
    answer.put("binary", attempt(() -> write(writer, datum, out -> encoders.binaryEncoder(out, null))));
    answer.put("blocks", attempt(() -> write(writer, datum, out -> encoders.blockingBinaryEncoder(out, null))));
    answer.put("json", attempt(() -> write(writer, datum, out -> encoders.jsonEncoder(writer, out))));
    answer.put("fromBinary", attempt(() -> read(writer, writer, decoders.binaryDecoder(binary, null))));
    answer.put("fromJson", attempt(() -> read(writer, writer, decoders.jsonDecoder(writer, new ByteArrayInputStream(json)))));
    // From an array, Java checks an item count against the size of the reader's items, and so refuses good messages.
    var stream = new BufferedInputStream(new ByteArrayInputStream(binary));
    answer.put("evolved", attempt(() -> read(writer, reader, decoders.directBinaryDecoder(stream, null))));
    return answer;
  }

  private static String write(Schema schema, Object datum, EncoderSource source) throws IOException {
    var out = new ByteArrayOutputStream();
    Encoder encoder = source.open(out);
    new GenericDatumWriter<>(schema, Neutral.MODEL).write(datum, encoder);
    encoder.flush();
    return Neutral.HEX.formatHex(out.toByteArray());
  }

  private static Object read(Schema writer, Schema reader, Decoder decoder) throws IOException {
    return Neutral.fromDatum(reader, new GenericDatumReader<>(writer, reader, Neutral.MODEL).read(null, decoder));
  }

  private static Map<String, Object> attempt(Callable<Object> action) {
    var outcome = new LinkedHashMap<String, Object>();
    try {
      outcome.put("value", action.call());
    } catch (Exception | StackOverflowError failure) {
      outcome.put("error", failure.toString());
    }
    return outcome;
  }
}
