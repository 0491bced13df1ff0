# Alert rules for Prometheus. They expect one deployment, scraped as the job "sagather". See docs/monitoring.md.
groups:
  - name: sagather-service
    rules:
      - alert: SagatherProcessDown
        expr: up{job="sagather"} == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} cannot be scraped.'
          description: The process is down, or it refuses the scraper's key. Every queue needs a worker.

      - alert: SagatherNotScraped
        expr: absent(sagather_postgres_up)
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: No Sagather process reports metrics.
          description: The other alerts cannot fire. Check the processes and the scrape configuration.

      - alert: SagatherPostgresDown
        expr: sagather_postgres_up == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} cannot read from Postgres.'
          description: Requests are answered with 503, and the gauges of what waits are out of date.

      - alert: SagatherInternalErrors
        # A route's first 500 makes a new series, in which increase() sees nothing.
        expr: |
          sum by (method, route) (
            increase(sagather_http_requests_total{status="500"}[10m]) > 0
            or (sagather_http_requests_total{status="500"} unless sagather_http_requests_total{status="500"} offset 10m)
          )
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.method }} {{ $labels.route }} answered 500.'
          description: Search the API's log for "request failed".

      - alert: SagatherUnavailable
        expr: sum(rate(sagather_http_requests_total{status="503"}[2m])) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Requests keep being answered with 503.
          description: /health/ready names the server that is down.

  - name: sagather-work
    rules:
      - alert: SagatherOutboxStalled
        expr: max by (kind) (sagather_outbox_age_seconds) > 60
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'Runs of the kind {{ $labels.kind }} wait over a minute to start.'
          description: Temporal or the workers are down, or work comes faster than it ends.

      - alert: SagatherActivitiesWait
        # The Temporal SDK counts in milliseconds.
        expr: histogram_quantile(0.95, sum by (task_queue, le) (rate(temporal_activity_schedule_to_start_latency_bucket[5m]))) > 5000
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: 'Tasks of the queue {{ $labels.task_queue }} wait over 5 seconds for a worker.'
          description: Add workers to that queue.

      - alert: SagatherWorkflowTasksFail
        expr: |
          sum by (workflow_type) (
            increase(temporal_workflow_task_execution_failed[15m]) > 0
            or (temporal_workflow_task_execution_failed unless temporal_workflow_task_execution_failed offset 15m)
          )
        labels: { severity: warning }
        annotations:
          summary: 'Workflow tasks of {{ $labels.workflow_type }} fail.'
          description: After an upgrade, "sagather replay --open" names the runs that the new code cannot continue.

      - alert: SagatherRunsLostRepeatedly
        expr: max(sagather_runs_lost_repeatedly) > 0
        labels: { severity: warning }
        annotations:
          summary: 'Pieces of work whose run keeps being lost: {{ $value }}.'
          description: Search the log for "lost again and again", and open that workflow in Temporal to see why it closed.

      - alert: SagatherSweepStalled
        expr: min(sagather_sweep_age_seconds) > 600
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: No sweep has finished for over 10 minutes.
          description: Lost runs are not replaced and expired rows stay. Check the workers of the queue "workflows".

      - alert: SagatherSweepFails
        expr: sum(increase(sagather_sweep_failures_total[5m])) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Sweeps keep failing.
          description: Search the log of the "workflows" workers for "the sweep".

  - name: sagather-features
    rules:
      - alert: SagatherOrdersNeedAttention
        expr: max(sagather_orders_needing_attention) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'Orders with stuck money or stock: {{ $value }}.'
          description: GET /api/orders?attention=true lists them.

      - alert: SagatherSagasNeedAttention
        expr: max(sagather_sagas_needing_attention) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'Sagas with a stuck step or undo: {{ $value }}.'
          description: GET /api/sagas?attention=true lists them.

      - alert: SagatherUndoNotFound
        expr: sum by (of) (increase(sagather_undos_not_found_total[1h])) > 0
        labels: { severity: critical }
        annotations:
          summary: 'A service returned 404 to the undo of a step that was done, in a rolled-back {{ $labels.of }}.'
          description: It may have no DELETE route, so the charge or shipment may stand. See "warnings" in the latest rolled-back sagas or cancelled orders.

      - alert: SagatherOrdersCancelled
        expr: |
          sum(increase(sagather_orders_total{ending="cancelled"}[30m])) > 10
          and sum(increase(sagather_orders_total{ending="cancelled"}[30m]))
            > 0.5 * sum(increase(sagather_orders_total{ending!="delivered"}[30m]))
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Most orders are cancelled.
          description: Check the payment provider and the carrier.

      - alert: SagatherRegistryFails
        expr: max(sagather_open_breakers) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: An RDAP registry keeps failing.
          description: The errors of recent RDAP results name it.

      - alert: SagatherSubscriptionBacklog
        expr: max by (tenant, subscription) (sagather_subscription_backlog{state="ready"}) > 10000
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: 'Over 10,000 messages wait in {{ $labels.subscription }} of {{ $labels.tenant }}.'
          description: Its consumers or its webhook are down, or too slow.

      - alert: SagatherDeadLetters
        expr: max by (tenant, subscription) (sagather_subscription_backlog{state="dead"}) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.subscription }} of {{ $labels.tenant }} has dead letters.'
          description: Mend the consumer, and redrive them before their retention ends.

      - alert: SagatherDeadGatherCallbacks
        expr: max by (tenant) (sagather_dead_gather_callbacks) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: 'Gathers of {{ $labels.tenant }} ended, and their callbacks were not delivered.'
          description: Redrive the dead letters of the subscriptions named callback-...

      - alert: SagatherSubscriptionDisabled
        expr: max by (tenant) (sagather_disabled_subscriptions) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: 'A subscription of {{ $labels.tenant }} is disabled, and gets no messages.'
          description: Its webhook answered 410. Declare it again, or delete it.
