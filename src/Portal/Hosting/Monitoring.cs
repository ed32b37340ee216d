using System.Diagnostics.Metrics;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using Portal.Data.Inbox;
using Portal.Data.Jobs;
using Portal.Data.Outbox;
using Portal.Data.Storage;
using Portal.Data.Webhooks;

namespace Portal.Hosting;

/// <summary>The health check and the metrics.</summary>
internal static class Monitoring
{
    public const string HealthPath = "/health";
    public const string MeterName = "AcatsPortal";

    public static IServiceCollection AddMonitoring(this IServiceCollection services, HostSettings settings)
    {
        services
            .AddHostedService<Gauges>()
            .AddHealthChecks()
            .AddCheck<OutboxHealth>("outbox")
            .AddCheck<InboxHealth>("inbox")
            .AddCheck<WebhookHealth>("webhooks")
            .AddCheck<JobHealth>("jobs")
            .AddCheck<StorageHealth>("storage");
        if (settings.Telemetry.Endpoint is { } endpoint)
        {
            services
                .AddOpenTelemetry()
                .ConfigureResource(resource => resource.AddService("acats-portal"))
                .WithMetrics(metrics =>
                    metrics
                        .AddMeter(MeterName)
                        .AddOtlpExporter(options =>
                        {
                            options.Endpoint = endpoint;
                            options.Protocol = OtlpExportProtocol.HttpProtobuf;
                        })
                );
        }

        return services;
    }

    /// <summary>A database that cannot be reached throws, which the framework reports as unhealthy.</summary>
    private sealed class OutboxHealth(Store store) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        ) =>
            (await Backlog.ReadAsync(store)).Failures == 0
                ? HealthCheckResult.Healthy()
                : HealthCheckResult.Degraded("Some batches have not been delivered.");
    }

    private sealed class InboxHealth(InquiryDelays delays) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        )
        {
            var state = await delays.OfAllFirmsAsync();
            return state.Delays.Count == 0
                ? HealthCheckResult.Healthy()
                : HealthCheckResult.Degraded("Inquiry is behind.");
        }
    }

    internal sealed class JobHealth(Store store) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        ) =>
            await store.ReadAsync(db => StoppedJobs.Faults(db).AnyAsync(cancellationToken))
                ? HealthCheckResult.Degraded("A job is set aside.")
                : HealthCheckResult.Healthy();
    }

    private sealed class WebhookHealth(WebhookCursors cursors) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        ) =>
            await cursors.CountFailingAsync() == 0
                ? HealthCheckResult.Healthy()
                : HealthCheckResult.Degraded("A webhook receiver is failing.");
    }

    private sealed class Gauges(
        IMeterFactory meters,
        Store store,
        InboxPoller poller,
        InquiryDelays delays,
        PortalSettings settings
    ) : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken)
        {
            // Gauges are read on the exporter's own thread, which may wait.
            Backlog Read() => Backlog.ReadAsync(store).GetAwaiter().GetResult();
            double Since(DateTime? then) => (store.Now - then)?.TotalSeconds ?? 0;
            var meter = meters.Create(MeterName);
            meter.CreateObservableGauge(
                "portal.outbox.age",
                () => Since(Read().OldestQueuedAt),
                "s",
                "How long the oldest undelivered batch has waited"
            );
            meter.CreateObservableGauge(
                "portal.outbox.failures",
                () => (double)Read().Failures,
                "{batch}",
                "Batches that are failing, stale, or of unknown outcome"
            );
            meter.CreateObservableGauge(
                "portal.inbox.lag",
                () => Since(poller.WaitingSince),
                "s",
                "How long output has waited to be taken in"
            );

            InquiryState State() => delays.OfAllFirmsAsync().GetAwaiter().GetResult();
            void Add(string name, Func<double> read, string unit, string text) =>
                meter.CreateObservableGauge(name, read, unit, text);
            void Count(string name, DelayKind kind, string unit, string text) =>
                Add(name, () => State().Delays.Find(delay => delay.Kind == kind)?.Count ?? 0, unit, text);
            Add(
                "portal.disk.free",
                () => DiskSpace.Of(settings)?.FreeMegabytes ?? 0,
                "MBy",
                "The room on the portal's disk"
            );
            Add(
                "portal.inbox.contact_age",
                () => Since(State().ReachedAt),
                "s",
                "How long ago the inbox was last reached"
            );
            Add("portal.inbox.output_age", () => Since(State().OutputAt), "s", "How long ago output last came");
            Count(
                "portal.inbox.failing",
                DelayKind.Inbox,
                "1",
                "One while the inbox cannot be reached or a file is stuck"
            );
            Count("portal.inbox.set_aside", DelayKind.FilesSetAside, "{file}", "Output files that are set aside");
            Count("portal.inbox.held", DelayKind.RecordsHeld, "{record}", "Output records that are held");
            Count("portal.inbox.overdue", DelayKind.AnswerOverdue, "{batch}", "Batches whose answer is overdue");
            return Task.CompletedTask;
        }

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
