# Required: where users and apps reach Lintel, such as https://id.example.com.
publicUrl: ""
# The hosts of further tenants, to be routed as well.
tenantHosts: []

# cluster: four services and Kafka. single: one process, which uses Kafka only if kafka.servers is set.
# Both use the same data; docs/operations.md says how to change from one to the other.
topology: cluster

# What `make images` builds.
image:
  repository: lintel
  # The chart's appVersion, if empty.
  tag: ""
  pullPolicy: IfNotPresent
  pullSecrets: []

# A Secret of your own, in place of the one that the chart generates and keeps. Argo CD, `helm template` and a
# rotation of the master key need one. Its keys:
#   master-key, service-credential, admin-secret   32 or more random characters each
#   postgres-password
#   redis-password                                 unless your Redis has none
#   kafka-password                                 with SASL
#   master-key-fallback                            during a rotation
existingSecret: ""

# The declarative file, as YAML or as text. It is applied after each install and upgrade. For production, start with:
#   declaration:
#     tenants:
#       - id: default
#         security_profile: strict
declaration:
# A Secret whose keys the file can use as ${NAME}.
declarationSecret: ""

# Further settings for every service, such as LINTEL_SMTP_HOST: mail.example.com. Quote numbers.
settings: {}
# A Secret with more of them, such as LINTEL_SMTP_PASSWORD.
settingsSecret: ""
# A ConfigMap whose files replace the message templates of the same name.
templatesConfigMap: ""
# A ConfigMap of files such as lintel_it.properties, which change texts or add languages.
textsConfigMap: ""
# A ConfigMap whose ca.crt signs the certificates of Postgres, Redis and Kafka, if the JDK's authorities do not.
caConfigMap: ""

# Whose X-Forwarded-For is trusted. Narrow it to your ingress controller's pods and load balancer.
trustedProxies: [10.0.0.0/8, 172.16.0.0/12, 192.168.0.0/16, 100.64.0.0/10, "fc00::/7"]

# ingress, gateway or none.
routing: ingress
ingress:
  className: ""
  annotations:
    # For user imports, and for long redirects.
    nginx.ingress.kubernetes.io/proxy-body-size: 101m
    nginx.ingress.kubernetes.io/proxy-buffer-size: 32k
  # The certificate's Secret; <release>-tls if empty.
  tlsSecret: ""
gateway:
  # The Gateway that the HTTPRoutes attach to, such as [{name: public, namespace: gateways}].
  parentRefs: []

# For each of the four services, or for the single process.
defaults:
  replicas: 1
  resources:
    requests: {cpu: 250m, memory: 320Mi}
    limits: {memory: 512Mi}
  autoscaling:
    enabled: false
    minReplicas: 2
    maxReplicas: 8
    cpuPercent: 200
  # Added to the image's own JVM options. Threads, and so memory, follow the processor count, which would be the node's.
  javaOptions: -XX:ActiveProcessorCount=4
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []
# What differs from the defaults, in the cluster topology.
services:
  authorize: {}
  authn-flow:
    # It hashes passwords, and keeps uploads in /tmp.
    resources:
      requests: {cpu: 500m}
      limits: {memory: 640Mi}
  token: {}
  consent:
    resources:
      requests: {cpu: 100m}
# What differs from the defaults, in the single topology.
single:
  resources:
    requests: {cpu: 500m, memory: 448Mi}
    limits: {memory: 768Mi}

# Without a URL or servers, each of these three runs as one pod: enough for a trial, but with no backup or failover.
# The single topology runs no Kafka of its own.
postgres:
  # postgresql://host:port/database
  url: ""
  user: lintel
  password: ""
  # disable, require or verify-full
  tls: verify-full
  connections: 10
  trial:
    image: postgres:17.5
    storage: 8Gi
    resources:
      requests: {cpu: 100m, memory: 256Mi}
      limits: {memory: 1Gi}
redis:
  # redis://host:port or, for TLS, rediss://host:port; one for each sentinel or cluster node.
  urls: []
  password: ""
  # standalone, sentinel or cluster
  mode: standalone
  master: mymaster
  trial:
    image: redis:7.2
    storage: 1Gi
    resources:
      requests: {cpu: 50m, memory: 64Mi}
      limits: {memory: 512Mi}
kafka:
  # host:port,host:port
  servers: ""
  topic: lintel.events
  tls: true
  sasl:
    # PLAIN, SCRAM-SHA-256 or SCRAM-SHA-512; empty for none.
    mechanism: ""
    user: ""
    password: ""
  trial:
    image: apache/kafka:4.1.2
    storage: 4Gi
    resources:
      requests: {cpu: 100m, memory: 512Mi}
      limits: {memory: 1Gi}
# For the trial servers' volumes; the cluster's default if empty.
storageClass: ""

networkPolicy:
  enabled: true
  # NetworkPolicy peers that may reach the public port, and the management port. Empty allows all.
  publicFrom: []
  managementFrom: []

monitoring:
  # These two need the Prometheus Operator.
  serviceMonitor: false
  alerts: false
  # A ConfigMap for Grafana's dashboard sidecar.
  dashboard: false
  # For the three above, so that your Prometheus selects them.
  labels: {}
  # An OTLP/HTTP collector, such as http://collector:4318.
  otlpEndpoint: ""
  traceRatio: 0.1
