{{- range $service, $own := include "lintel.deployments" . | fromJson }}
{{- $it := mergeOverwrite (deepCopy $.Values.defaults) $own }}
{{- $id := list $ $service }}
---
apiVersion: apps/v1
kind: Deployment
metadata: {{- include "lintel.metadata" $id | nindent 2 }}
spec:
  {{- if not $it.autoscaling.enabled }}
  replicas: {{ $it.replicas }}
  {{- end }}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  selector:
    matchLabels: {{- include "lintel.selector" $id | nindent 6 }}
  template:
    metadata:
      labels: {{- include "lintel.labels" $id | nindent 8 }}
      annotations: {{ toJson $it.podAnnotations }}
    spec:
      {{- include "lintel.pod" (list $ 10001) | nindent 6 }}
      terminationGracePeriodSeconds: 30
      nodeSelector: {{ toJson $it.nodeSelector }}
      tolerations: {{ toJson $it.tolerations }}
      topologySpreadConstraints:
        {{- range list "topology.kubernetes.io/zone" "kubernetes.io/hostname" }}
        - topologyKey: {{ . }}
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {{- include "lintel.selector" $id | nindent 14 }}
        {{- end }}
      containers:
        - {{- include "lintel.container" $ | nindent 10 }}
          args: [{{ ternary "serve" $service (eq $service "all-in-one") }}]
          env:
            {{- include "lintel.environment" $ | nindent 12 }}
            {{- include "lintel.variables" (dict "LINTEL_JAVA_OPTS" $it.javaOptions) | nindent 12 }}
          {{- with $.Values.settingsSecret }}
          envFrom: [secretRef: {name: {{ . | quote }}}]
          {{- end }}
          ports:
            - {name: http, containerPort: 8080}
            - {name: internal, containerPort: 8081}
            - {name: management, containerPort: 9000}
          # Long enough to wait for Postgres and to migrate.
          startupProbe:
            httpGet: {path: /q/health/started, port: management}
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /q/health/live, port: management}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: management}
            periodSeconds: 5
            timeoutSeconds: 5
          resources: {{ toJson $it.resources }}
          volumeMounts:
            # libsodium and AWS-LC are unpacked here and loaded, so it must not be noexec.
            - {name: tmp, mountPath: /tmp}
            {{- if $.Values.caConfigMap }}
            - {name: ca, mountPath: /etc/lintel/ca, readOnly: true}
            {{- end }}
            {{- if $.Values.templatesConfigMap }}
            - {name: templates, mountPath: /etc/lintel/templates, readOnly: true}
            {{- end }}
            {{- if $.Values.textsConfigMap }}
            - {name: texts, mountPath: /etc/lintel/texts, readOnly: true}
            {{- end }}
      volumes:
        - {name: tmp, emptyDir: {sizeLimit: 1Gi}}
        {{- with $.Values.caConfigMap }}
        - {name: ca, configMap: {name: {{ . | quote }}}}
        {{- end }}
        {{- with $.Values.textsConfigMap }}
        - {name: texts, configMap: {name: {{ . | quote }}}}
        {{- end }}
        {{- with $.Values.templatesConfigMap }}
        - {name: templates, configMap: {name: {{ . | quote }}}}
        {{- end }}
---
apiVersion: v1
kind: Service
metadata: {{- include "lintel.metadata" $id | nindent 2 }}
spec:
  selector: {{- include "lintel.selector" $id | nindent 4 }}
  ports:
    - {name: http, port: 80, targetPort: http}
    - {name: internal, port: 8081, targetPort: internal}
    - {name: management, port: 9000, targetPort: management}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: {{- include "lintel.metadata" $id | nindent 2 }}
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {{- include "lintel.selector" $id | nindent 6 }}
{{- if $it.autoscaling.enabled }}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: {{- include "lintel.metadata" $id | nindent 2 }}
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: {{ include "lintel.name" $ }}-{{ $service }}}
  minReplicas: {{ $it.autoscaling.minReplicas }}
  maxReplicas: {{ $it.autoscaling.maxReplicas }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: {{ $it.autoscaling.cpuPercent }}}
  behavior:
    # A new JVM is busy compiling for a while, which is no reason for another.
    scaleUp: {stabilizationWindowSeconds: 120}
{{- end }}
{{- end }}
