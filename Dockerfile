# One image: the service by default, and the sealed worker that the service starts for each refinement.
# Podman assumes no registry: list one under unqualified-search-registries, or pass full names as these arguments.
ARG BUILD_IMAGE=maven:3.9-eclipse-temurin-17
ARG RUNTIME_IMAGE=eclipse-temurin:17-jre

FROM ${BUILD_IMAGE} AS build
ARG MAVEN_FLAGS=
WORKDIR /build
COPY pom.xml ./
COPY src/main src/main
RUN mvn --batch-mode --quiet ${MAVEN_FLAGS} -Dmaven.test.skip=true package

FROM ${RUNTIME_IMAGE}
LABEL org.opencontainers.image.title=mangchi org.opencontainers.image.licenses=MIT
ENV LANG=C.UTF-8 MANGCHI_DATA_DIR=/data MANGCHI_HOST=0.0.0.0
COPY --from=build /build/target/mangchi.jar /opt/mangchi/mangchi.jar
# The demo loads the classes that a worker needs; archived, they make each worker start sooner.
RUN java -XX:+UseSerialGC -XX:ArchiveClassesAtExit=/opt/mangchi/mangchi.jsa -Xlog:disable -jar /opt/mangchi/mangchi.jar demo >/dev/null \
    && chmod 444 /opt/mangchi/* \
    && rm -rf /tmp/* \
    && install -d -o 65532 -g 65532 -m 700 /data
USER 65532:65532
EXPOSE 8080
ENTRYPOINT ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xms256m", "-Xmn32m", \
    "-XX:SharedArchiveFile=/opt/mangchi/mangchi.jsa", "-Xlog:disable", "-jar", "/opt/mangchi/mangchi.jar"]
CMD ["serve"]
