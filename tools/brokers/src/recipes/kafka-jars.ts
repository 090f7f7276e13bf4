import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { cachedFolder } from '../cache.js';
import { BrokerUnavailable, requireProgram, run } from '../install.js';

const VERSION = '4.1.0';
const COPY_JARS = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy-dependencies';
const POM = `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>busway</groupId><artifactId>kafka</artifactId><version>1</version>
  <dependencies>
    <dependency><groupId>org.apache.kafka</groupId><artifactId>kafka_2.13</artifactId><version>${VERSION}</version></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-simple</artifactId><version>1.7.36</version></dependency>
    ${['kafka-tools', 'kafka-tools-api'].map(toolDependency).join('')}
  </dependencies>
</project>`;

/** For tests that need Kafka's own producer. That needs no jar beyond the broker's. */
function toolDependency(name: string): string {
  return `<dependency><groupId>org.apache.kafka</groupId><artifactId>${name}</artifactId><version>${VERSION}</version>
    <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>`;
}

/** Java, and the class path of Apache Kafka, which Maven fetches into the user's cache the first time. */
export async function kafkaRuntime(): Promise<{ java: string; classPath: string }> {
  const java = await requireProgram('java', 'default-jre-headless');
  const jars = await cachedFolder(`kafka-${VERSION}`, fetchJars);
  return { java, classPath: join(jars, '*') };
}

async function fetchJars(scratch: string): Promise<string> {
  const maven = await requireProgram('mvn', 'maven');
  console.error(`Fetching Apache Kafka ${VERSION}…`);
  await writeFile(join(scratch, 'pom.xml'), POM);
  // Two runs of Maven can corrupt a local repository that they share.
  const repository = `-Dmaven.repo.local=${join(scratch, 'repository')}`;
  try {
    await run(maven, ['-B', '-q', repository, COPY_JARS, '-DoutputDirectory=jars'], { cwd: scratch });
  } catch (cause) {
    throw new BrokerUnavailable(
      `Maven could not fetch Kafka ${VERSION}. Check its access to Maven Central.`,
      { cause },
    );
  }
  return join(scratch, 'jars');
}
