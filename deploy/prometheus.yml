# Written by `ssnv deployment`. Use it as it is, or add both entries to your own prometheus.yml.
rule_files:
  - ssnv-alerts.yml

scrape_configs:
  # The rules depend on this name.
  - job_name: ssnv
    scrape_interval: 1m
    scrape_timeout: 20s
    static_configs:
      - targets: [__TARGETS__]
