using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

if (args is ["survey", .. var packages])
{
    return Redacted.Benchmarks.Survey.SurveyCommand.Run(packages);
}

if (args is ["weaving"])
{
    return Redacted.Benchmarks.Weaving.WeavingCommand.Run();
}

// In process, so that the code measured is this build's woven output.
var job = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithWarmupCount(4)
    .WithIterationCount(6)
    .WithIterationTime(TimeInterval.FromMilliseconds(100))
    .WithEvaluateOverhead(false);

// Three short rounds, each with its own baseline, because a shared machine changes speed within one long one.
var config = DefaultConfig
    .Instance.AddJob(job.WithId("1"))
    .AddJob(job.WithId("2"))
    .AddJob(job.WithId("3"))
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddLogicalGroupRules(BenchmarkLogicalGroupRule.ByCategory);
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success))
    ? 1
    : 0;
