{{/* The restricted Pod Security profile. Takes (list $ uid). */}}
{{- define "lintel.pod" -}}
automountServiceAccountToken: false
{{- /* A Service called lintel-token would otherwise become LINTEL_TOKEN_PORT. */}}
enableServiceLinks: false
{{- with (first .).Values.image.pullSecrets }}
imagePullSecrets: {{- range . }}
  - name: {{ . | quote }}
{{- end }}
{{- end }}
securityContext:
  runAsNonRoot: true
  runAsUser: {{ last . }}
  runAsGroup: {{ last . }}
  fsGroup: {{ last . }}
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile: {type: RuntimeDefault}
{{- end }}

{{/* Takes whether the root is read-only. */}}
{{- define "lintel.confined" -}}
securityContext:
  allowPrivilegeEscalation: false
  readOnlyRootFilesystem: {{ . }}
  capabilities: {drop: [ALL]}
{{- end }}

{{- define "lintel.container" -}}
name: lintel
image: {{ printf "%s:%s" .Values.image.repository (.Values.image.tag | default .Chart.AppVersion) | quote }}
imagePullPolicy: {{ .Values.image.pullPolicy }}
terminationMessagePolicy: FallbackToLogsOnError
{{ include "lintel.confined" true }}
{{- end }}

{{/* Takes (list $ variable key optional). */}}
{{- define "lintel.fromSecret" -}}
{{- $root := first . }}{{ $key := index . 2 }}{{ $secret := include "lintel.secretName" $root -}}
{{- $trial := include "lintel.trialServers" $root | fromJson -}}
{{- $given := and (hasSuffix "-password" $key) (not (hasKey $trial (trimSuffix "-password" $key))) -}}
{{- if and $given (not $root.Values.existingSecret) }}{{ $secret = printf "%s-servers" $secret }}{{ end -}}
- name: {{ index . 1 }}
  valueFrom:
    secretKeyRef: {name: {{ quote $secret }}, key: {{ $key }}, optional: {{ last . }}}
{{- end }}

{{/* Takes a dictionary, and leaves out what is empty. */}}
{{- define "lintel.variables" -}}
{{- range $name, $value := . }}
{{- if ne (toString $value) "" }}
- name: {{ $name }}
  {{- /* Kubernetes would expand $(NAME). */}}
  value: {{ toString $value | replace "$" "$$" | quote }}
{{- end }}
{{- end }}
{{- end }}

{{/* The public URL and, in the cluster topology, the URLs of the four services. */}}
{{- define "lintel.urls" -}}
{{- $variables := dict "LINTEL_PUBLIC_URL" (include "lintel.publicUrl" .) -}}
{{- if not (include "lintel.single" .) -}}
{{- range $service, $_ := .Values.services -}}
{{- $_ := set $variables (printf "LINTEL_SERVICES_%s" $service | upper | replace "-" "_") (printf "http://%s-%s:8081" (include "lintel.name" $) $service) -}}
{{- end -}}
{{- end -}}
{{- include "lintel.variables" $variables -}}
{{- end }}

{{/* How apply and check reach Lintel. */}}
{{- define "lintel.commandUrls" -}}
{{- include "lintel.urls" . -}}
{{- if include "lintel.single" . -}}
{{- include "lintel.variables" (dict "LINTEL_INTERNAL_URL" (printf "http://%s-all-in-one:8081" (include "lintel.name" .))) -}}
{{- end -}}
{{- end }}

{{- define "lintel.environment" -}}
{{- $name := include "lintel.name" . -}}
{{- $db := .Values.postgres }}{{ $redis := .Values.redis }}{{ $kafka := .Values.kafka -}}
{{- $sasl := and $kafka.servers $kafka.sasl.mechanism -}}
{{- $variables := dict
  "LINTEL_HTTP_PORT" 8080
  "LINTEL_HTTP_INTERNAL_PORT" 8081
  "LINTEL_HTTP_MANAGEMENT_PORT" 9000
  "LINTEL_TRUSTED_PROXIES" (join "," .Values.trustedProxies)
  "LINTEL_DB_URL" ($db.url | default (printf "postgresql://%s-postgres:5432/lintel" $name))
  "LINTEL_DB_USER" $db.user
  "LINTEL_DB_TLS" (ternary "disable" $db.tls (empty $db.url))
  "LINTEL_DB_CONNECTIONS" $db.connections
  "LINTEL_REDIS_URL" (join "," $redis.urls | default (printf "redis://%s-redis:6379" $name))
  "LINTEL_REDIS_MODE" (ternary "standalone" $redis.mode (empty $redis.urls))
  "LINTEL_REDIS_MASTER" $redis.master
  "LINTEL_KAFKA_SERVERS" ($kafka.servers | default (ternary (printf "%s-kafka:9092" $name) "" (empty (include "lintel.single" .))))
  "LINTEL_KAFKA_TOPIC" $kafka.topic
  "LINTEL_KAFKA_TLS" (ternary false $kafka.tls (empty $kafka.servers))
  "LINTEL_KAFKA_SASL_MECHANISM" $sasl
  "LINTEL_KAFKA_SASL_USER" (and $sasl $kafka.sasl.user)
  "LINTEL_CA_FILE" (and .Values.caConfigMap "/etc/lintel/ca/ca.crt")
  "LINTEL_TEMPLATES" (and .Values.templatesConfigMap "/etc/lintel/templates")
  "LINTEL_TEXTS" (and .Values.textsConfigMap "/etc/lintel/texts")
  "LINTEL_TELEMETRY_OTLP_ENDPOINT" .Values.monitoring.otlpEndpoint
  "LINTEL_TELEMETRY_TRACE_RATIO" .Values.monitoring.traceRatio
-}}
{{- include "lintel.urls" . }}
{{- include "lintel.variables" (mergeOverwrite $variables .Values.settings) }}
{{ include "lintel.fromSecret" (list . "LINTEL_MASTER_KEY" "master-key" false) }}
{{ include "lintel.fromSecret" (list . "LINTEL_MASTER_KEY_FALLBACK" "master-key-fallback" true) }}
{{ include "lintel.fromSecret" (list . "LINTEL_SERVICE_CREDENTIAL" "service-credential" false) }}
{{ include "lintel.fromSecret" (list . "LINTEL_DB_PASSWORD" "postgres-password" false) }}
{{ include "lintel.fromSecret" (list . "LINTEL_REDIS_PASSWORD" "redis-password" true) }}
{{- if $sasl }}
{{ include "lintel.fromSecret" (list . "LINTEL_KAFKA_SASL_PASSWORD" "kafka-password" false) }}
{{- end }}
{{- end }}

{{/* What the pods of one-off commands share. */}}
{{- define "lintel.command" -}}
{{ include "lintel.pod" (list . 10001) }}
restartPolicy: Never
nodeSelector: {{ toJson .Values.defaults.nodeSelector }}
tolerations: {{ toJson .Values.defaults.tolerations }}
containers:
  - {{- include "lintel.container" . | nindent 4 }}
    resources:
      requests: {cpu: 50m, memory: 128Mi}
      limits: {memory: 384Mi}
{{- end }}
