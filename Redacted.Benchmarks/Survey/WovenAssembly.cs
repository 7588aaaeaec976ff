using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mono.Cecil;

namespace Redacted.Benchmarks.Survey;

/// <summary>What the weaver makes of one published assembly, with <c>CommonNames="Hide"</c>.</summary>
sealed class WovenAssembly
{
    const int MostRounds = 3;

    readonly string[] references;

    public WovenAssembly(string path, string[] references, string folder)
    {
        this.references = references;
        Name = Path.GetFileNameWithoutExtension(path);
        Weave(path, folder, "");
        var report = File.ReadAllLines(Path.Combine(folder, Name + ".txt"));
        using var original = ModuleDefinition.ReadModule(path);
        var declared = original.GetTypes().SelectMany(DeclaredMembers).ToHashSet();
        var own = report.Where(line => declared.Contains(WithoutTypeParameters(line.Split(": ")[0]))).ToList();
        Named = own.FindAll(line => line.EndsWith("(a common name)", StringComparison.Ordinal));
        Derived = own.FindAll(line => line.Contains("(derived from", StringComparison.Ordinal));
        MaskedCalls = [.. report.Where(line => line.Contains("(): log call masked", StringComparison.Ordinal))];
        MaskedPrinting = [.. report.Where(line => line.Contains("(): masked", StringComparison.Ordinal))];

        // An assembly with errors is not rewritten. So that its other methods can be checked, those are opted out.
        var errors = Errors;
        var warnings = Warnings;
        var optOuts = "";
        for (var round = 0; round < MostRounds && Errors.Count > 0; round++)
        {
            optOuts += string.Concat(Errors.Select(OptOutFor).Distinct());
            Weave(path, folder, optOuts);
        }

        JitFaults =
            Errors.Count > 0
                ? [$"{Name} was not rewritten: {Errors[0]}"]
                : Compile(original, Path.Combine(folder, Name + ".dll"));
        Errors = errors;
        Warnings = warnings;
    }

    public string Name { get; }

    public List<string> Named { get; }

    public List<string> Derived { get; }

    public List<string> MaskedCalls { get; }

    public List<string> MaskedPrinting { get; }

    public List<string> Warnings { get; private set; } = [];

    public List<string> Errors { get; private set; } = [];

    public List<string> JitFaults { get; }

    public int Compiled { get; private set; }

    static IEnumerable<string> DeclaredMembers(TypeDefinition type)
    {
        var owner = Regex.Replace(type.FullName.Replace('/', '.'), @"`\d+", "");
        var fields = type.Fields.Select(field =>
            field.Name[0] == '<' ? field.Name[1..field.Name.LastIndexOf('>')] : field.Name
        );
        return fields.Concat(type.Properties.Select(property => property.Name)).Select(member => $"{owner}.{member}");
    }

    static string WithoutTypeParameters(string name) => Regex.Replace(name, "<[^>]*>", "");

    static string OptOutFor(string error)
    {
        var method = Regex.Match(error, @"(?:RED006:|RED021:|the inherited) (\S+)\.(\w+) ");
        return method.Success
            ? new XElement(
                "Except",
                new XAttribute("Type", method.Groups[1].Value),
                new XAttribute("Name", method.Groups[2].Value)
            ).ToString()
            : "";
    }

    void Weave(string path, string folder, string rules)
    {
        using var resolver = new Resolver(references);
        using var module = ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver });
        Errors = [];
        Warnings = [];
#pragma warning disable CS0618 // Obsolete for weavers. They are how Fody, the host, listens.
        new Fody.ModuleWeaver
        {
            ModuleDefinition = module,
            Config = XElement.Parse($"<Redacted CommonNames='Hide' Report='{Name}.txt'>{rules}</Redacted>"),
            ProjectDirectoryPath = folder,
            LogErrorPoint = (text, _) => Errors.Add(text),
            LogWarningPoint = (text, _) => Warnings.Add(text),
        }.Execute();
#pragma warning restore CS0618
        module.Write(Path.Combine(folder, Name + ".dll"));
    }

    /// <summary>Has the JIT compile each method whose code is new or has changed.</summary>
    List<string> Compile(ModuleDefinition original, string wovenPath)
    {
        using var woven = ModuleDefinition.ReadModule(wovenPath);
        var before = Methods(original).ToLookup(method => method.FullName, method => method.Body.CodeSize);
        var changed = Methods(woven).Where(method => !before[method.FullName].Contains(method.Body.CodeSize));
        var context = new AssemblyLoadContext(null);
        context.Resolving += (_, name) =>
            context.LoadFromAssemblyPath(references.First(path => Path.GetFileNameWithoutExtension(path) == name.Name));
        var loaded = context.LoadFromAssemblyPath(wovenPath).ManifestModule;
        var faults = new List<string>();
        foreach (var definition in changed)
        {
            try
            {
                Prepare(loaded.ResolveMethod(definition.MetadataToken.ToInt32())!);
                Compiled++;
            }
            catch (SystemException exception)
            {
                faults.Add($"{definition.FullName}: {exception.Message}");
            }
        }

        return faults;

        static IEnumerable<MethodDefinition> Methods(ModuleDefinition module) =>
            module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody);
    }

    static void Prepare(MethodBase method)
    {
        var type = method.DeclaringType!;
        var ofType = Array.ConvertAll(type.GetGenericArguments(), AnyArgumentFor);
        var ofMethod = method.IsGenericMethod ? Array.ConvertAll(method.GetGenericArguments(), AnyArgumentFor) : [];
        if (ofType.Length > 0)
        {
            method = MethodBase.GetMethodFromHandle(method.MethodHandle, type.MakeGenericType(ofType).TypeHandle)!;
        }

        if (ofMethod.Length > 0)
        {
            method = ((MethodInfo)method).MakeGenericMethod(ofMethod);
        }

        // PrepareMethod skips a virtual method that has no entry point yet.
        method.MethodHandle.GetFunctionPointer();
        RuntimeHelpers.PrepareMethod(
            method.MethodHandle,
            [.. ofType.Concat(ofMethod).Select(argument => argument.TypeHandle)]
        );
    }

    static Type AnyArgumentFor(Type parameter) =>
        parameter.GenericParameterAttributes.HasFlag(
            System.Reflection.GenericParameterAttributes.NotNullableValueTypeConstraint
        )
            ? typeof(int)
            : parameter
                .GetGenericParameterConstraints()
                .FirstOrDefault(constraint => !constraint.ContainsGenericParameters)
                ?? typeof(object);

    /// <summary>Like Fody's: it knows the compiler's references, and answers null for the rest.</summary>
    sealed class Resolver(string[] paths) : IAssemblyResolver
    {
        readonly Dictionary<string, AssemblyDefinition?> open = [];

        public AssemblyDefinition? Resolve(AssemblyNameReference name)
        {
            if (!open.TryGetValue(name.Name, out var assembly))
            {
                var path = Array.Find(paths, candidate => Path.GetFileNameWithoutExtension(candidate) == name.Name);
                assembly = path is null
                    ? null
                    : AssemblyDefinition.ReadAssembly(path, new ReaderParameters { AssemblyResolver = this });
                open[name.Name] = assembly;
            }

            return assembly;
        }

        public AssemblyDefinition? Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

        public void Dispose()
        {
            foreach (var assembly in open.Values)
            {
                assembly?.Dispose();
            }
        }
    }
}
