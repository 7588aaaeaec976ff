using System.Diagnostics;
using System.Reflection;

namespace Redacted.Benchmarks.Weaving;

/// <summary>Fody's task on 5,000 marked records, in a new MSBuild process that does nothing else.</summary>
[WarmupCount(0)]
[IterationCount(2)]
public class FodyTaskBenchmarks : IDisposable
{
    Subject? subject;

    [GlobalSetup]
    public void Prepare()
    {
        subject = new Subject(5000);
        var fody = typeof(Subject)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(metadata => metadata.Key == "FodyFolder")
            .Value;
        File.WriteAllText(
            Path.Combine(subject.Folder, "weave.proj"),
            $"""
            <Project>
              <UsingTask TaskName="Fody.WeavingTask" AssemblyFile="{fody}/tasks/netstandard2.0/FodyTasks.dll" />
              <Target Name="Weave" Condition="'$(Weaver)' != ''">
                <Copy SourceFiles="{subject.Assembly}" DestinationFiles="obj/Subject.dll" />
                <PropertyGroup><Configured>&lt;Weavers>&lt;$(Name)/>&lt;/Weavers></Configured></PropertyGroup>
                <Fody.WeavingTask AssemblyFile="{subject.Folder}/obj/Subject.dll" IntermediateDirectory="{subject.Folder}/obj" ProjectDirectory="{subject.Folder}"
                                  ProjectFile="$(MSBuildProjectFullPath)" SolutionDirectory="{subject.Folder}" References="{string.Join(
                ';',
                subject.References
            )}"
                                  ReferenceCopyLocalFiles="{subject.References[
                0
            ]}" RuntimeCopyLocalFiles="{subject.References[
                0
            ]}" WeaverFiles="$(Weaver)" WeaverConfiguration="$(Configured)"
                                  IntermediateCopyLocalFilesCache="obj/copy.cache" RuntimeCopyLocalFilesCache="obj/runtime.cache" />
              </Target>
            </Project>
            """
        );
    }

    [GlobalCleanup]
    public void Dispose()
    {
        subject?.Dispose();
        subject = null;
        GC.SuppressFinalize(this);
    }

    [Benchmark(Baseline = true)]
    public void IdleWeaver() => Run("Idle", subject!.IdleWeaver);

    [Benchmark]
    public void Redacted() => Run("Redacted", typeof(Fody.ModuleWeaver).Assembly.Location);

    /// <summary>What both of the others include, to subtract from each.</summary>
    [Benchmark]
    public void MSBuildAlone() => Run("", "");

    void Run(string name, string weaver)
    {
        using var build = Process.Start(
            "dotnet",
            [
                "msbuild",
                Path.Combine(subject!.Folder, "weave.proj"),
                "-nologo",
                "-v:q",
                $"-p:Name={name}",
                $"-p:Weaver={weaver}",
            ]
        );
        build.WaitForExit();
        if (build.ExitCode != 0)
        {
            throw new InvalidOperationException("Weaving failed.");
        }
    }
}
