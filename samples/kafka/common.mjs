// What the samples in this folder share: the broker, the registry and the topic.
import { Kafka, logLevel } from 'kafkajs';

export const kafka = new Kafka({ brokers: [process.env.KAFKA_BROKER ?? 'localhost:9092'], logLevel: logLevel.NOTHING });
export const registry = { url: process.env.REGISTRY_URL ?? 'http://localhost:8081/apis/ccompat/v7', api: 'confluent' };
export const topic = 'readings';
