import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.*;
import org.apache.avro.Conversions;
import org.apache.avro.Schema;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.generic.*;

/** Converts between Java's values and a plain JSON form that owes nothing to Avro's encodings (see neutral.ts). */
final class Neutral {
  static final HexFormat HEX = HexFormat.of();
  static final GenericData MODEL = new GenericData();

  static {
    MODEL.addLogicalTypeConversion(new Conversions.DecimalConversion());
    MODEL.addLogicalTypeConversion(new Conversions.BigDecimalConversion());
    MODEL.addLogicalTypeConversion(new Conversions.UUIDConversion());
    MODEL.addLogicalTypeConversion(new TimeConversions.DateConversion());
    MODEL.addLogicalTypeConversion(new TimeConversions.TimestampMillisConversion());
  }

  static Object toDatum(Schema schema, JsonNode json) {
    String text = json.asText();
    return switch (schema.getLogicalType() == null ? "" : schema.getLogicalType().getName()) {
      case "decimal", "big-decimal" -> new BigDecimal(text);
      case "uuid" -> UUID.fromString(text);
      case "date" -> LocalDate.parse(text);
      case "timestamp-millis" -> Instant.ofEpochMilli(Long.parseLong(text));
      default -> toPlainDatum(schema, json, text);
    };
  }

  private static Object toPlainDatum(Schema schema, JsonNode json, String text) {
    return switch (schema.getType()) {
      case NULL -> null;
      case BOOLEAN -> json.asBoolean();
      case INT -> Integer.parseInt(text);
      case LONG -> Long.parseLong(text);
      case FLOAT -> (float) Double.longBitsToDouble(Long.parseLong(text));
      case DOUBLE -> Double.longBitsToDouble(Long.parseLong(text));
      case STRING -> text;
      case BYTES -> ByteBuffer.wrap(HEX.parseHex(text));
      case FIXED -> new GenericData.Fixed(schema, HEX.parseHex(text));
      case ENUM -> new GenericData.EnumSymbol(schema, text);
      case UNION -> toDatum(schema.getTypes().get(json.get(0).asInt()), json.get(1));
      case ARRAY -> {
        var items = new ArrayList<Object>();
        for (var item : json) items.add(toDatum(schema.getElementType(), item));
        yield items;
      }
      case MAP -> {
        var map = new LinkedHashMap<String, Object>();
        for (var entry : json.properties()) map.put(entry.getKey(), toDatum(schema.getValueType(), entry.getValue()));
        yield map;
      }
      case RECORD -> {
        var record = new GenericData.Record(schema);
        for (var field : schema.getFields()) record.put(field.pos(), toDatum(field.schema(), json.get(field.pos())));
        yield record;
      }
    };
  }

  static Object fromDatum(Schema schema, Object datum) {
    if (schema.isUnion()) {
      int index = MODEL.resolveUnion(schema, datum);
      return Arrays.asList(index, fromDatum(schema.getTypes().get(index), datum));
    }
    if (datum == null || datum instanceof Boolean) return datum;
    if (datum instanceof BigDecimal decimal) return decimal.toPlainString();
    if (datum instanceof Instant instant) return Long.toString(instant.toEpochMilli());
    if (datum instanceof Float || datum instanceof Double) {
      return Long.toString(Double.doubleToLongBits(((Number) datum).doubleValue()));
    }
    if (datum instanceof GenericFixed fixed) return HEX.formatHex(fixed.bytes());
    if (datum instanceof ByteBuffer buffer) return HEX.formatHex(buffer.array(), buffer.position(), buffer.limit());
    if (datum instanceof Collection<?> items) {
      return items.stream().map(item -> fromDatum(schema.getElementType(), item)).toList();
    }
    if (datum instanceof GenericRecord record) {
      return schema.getFields().stream().map(field -> fromDatum(field.schema(), record.get(field.pos()))).toList();
    }
    if (datum instanceof Map<?, ?> map) {
      var entries = new LinkedHashMap<String, Object>();
      map.forEach((key, value) -> entries.put(key.toString(), fromDatum(schema.getValueType(), value)));
      return entries;
    }
    return datum.toString();
  }
}
