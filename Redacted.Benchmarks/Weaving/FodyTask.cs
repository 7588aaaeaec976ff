using System.Diagnostics;
using System.Reflection;
using System.Security;

namespace Redacted.Benchmarks.Weaving;

/// <summary>Runs Fody's task on one assembly, in a new MSBuild process that does nothing else.</summary>
sealed class FodyTask(string folder, string assembly, string[] references)
{
    static readonly string FodyFolder = typeof(FodyTask)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(metadata => metadata.Key == "FodyFolder")
        .Value!;

    /// <returns>How long the task itself took, without MSBuild's own start.</returns>
    public TimeSpan Run(string weaver, string configuration)
    {
        var copy = Path.Combine(folder, "obj", Path.GetFileName(assembly));
        var project = Path.Combine(folder, "weave.proj");
        File.WriteAllText(
            project,
            $"""
            <Project>
              <UsingTask TaskName="Fody.WeavingTask" AssemblyFile="{FodyFolder}/netstandardtask/Fody.dll" />
              <Target Name="Weave">
                <Copy SourceFiles="{assembly}" DestinationFiles="{copy}" />
                <PropertyGroup><Start>$([System.DateTime]::UtcNow.Ticks)</Start></PropertyGroup>
                <Fody.WeavingTask AssemblyFile="{copy}" IntermediateDirectory="{folder}/obj"
                                  ProjectDirectory="{folder}" ProjectFile="{project}" SolutionDirectory="{folder}"
                                  References="{string.Join(';', references)}"
                                  ReferenceCopyLocalFiles="{references[0]}" RuntimeCopyLocalFiles="{references[0]}"
                                  WeaverFiles="{weaver}"
                                  WeaverConfiguration="{SecurityElement.Escape($"<Weavers>{configuration}</Weavers>")}"
                                  IntermediateCopyLocalFilesCache="obj/copy" RuntimeCopyLocalFilesCache="obj/runtime" />
                <WriteLinesToFile File="ticks.txt" Lines="$(Start);$([System.DateTime]::UtcNow.Ticks)"
                                  Overwrite="true" />
              </Target>
            </Project>
            """
        );
        using var build = Process.Start("dotnet", ["msbuild", project, "-nologo", "-v:q", "-clp:ErrorsOnly"]);
        build.WaitForExit();
        if (build.ExitCode != 0)
        {
            throw new InvalidOperationException("Weaving failed.");
        }

        var ticks = Array.ConvertAll(File.ReadAllLines(Path.Combine(folder, "ticks.txt")), long.Parse);
        return TimeSpan.FromTicks(ticks[1] - ticks[0]);
    }
}
