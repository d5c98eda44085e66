export { fromMqttMessage, type MqttMessage, toMqttMessage } from './convert.ts';
export { mqttTransport } from './transport.ts';
