using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using Redacted.Shapes;
using Redacted.Walking;

namespace Redacted.Views;

/// <summary>The base of a class that shows a view's entries as its properties.</summary>
abstract class Mirror : IView
{
    internal ObjectView View { get; set; } = null!;

    public override string ToString() => View.ToString();

    protected object? Read(int index) => View.ValueOf(View.Entries()[index]);
}

/// <summary>
/// Makes classes for the hosts that go by an object's properties and by the name of its type. For a view of a
/// <c>Session</c> it makes:
/// <code>class Session : Mirror { public object User => Read(0); public object Job => Read(1); }</code>
/// </summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "No class is made under Native AOT.")]
[UnconditionalSuppressMessage("Trimming", "IL2055", Justification = "The class is made here.")]
[UnconditionalSuppressMessage(
    "Trimming",
    "IL2026",
    Justification = "The class inherits TargetSite, and never reads it."
)]
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Read is kept by name.")]
[UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "As for IL2055.")]
static class Mirrors
{
    // A rule of the user's could make up names without end.
    const int MostClasses = 4096;
    const MethodAttributes Getter = MethodAttributes.Public | MethodAttributes.SpecialName | MethodAttributes.HideBySig;

    static readonly ConcurrentDictionary<string, Type> Known = [];
    static readonly Lazy<ModuleBuilder> Shared = new(NewModule);

    /// <returns>Null when no class can be made.</returns>
    public static Mirror? Of(ObjectView view)
    {
        var names = Array.ConvertAll(view.Entries(), entry => entry.Name);
        var type = Find($"{view.Tag}\n{string.Join('\n', names)}", () => DefineObject(view.Tag, names));
        var mirror = (Mirror?)(type is null ? null : Activator.CreateInstance(type));
        mirror?.View = view;
        return mirror;
    }

    /// <summary>An exception whose class has the full name of the original's, and these properties.</summary>
    /// <returns>Null when no class can be made.</returns>
    public static RedactedException? OfException(Type original, string[] names, string message, Exception? inner)
    {
        var type = Find($"{original}\n\n{string.Join('\n', names)}", () => DefineException(original, names));
        return type is null ? null : (RedactedException?)Activator.CreateInstance(type, message, inner);
    }

    static Type? Find(string key, Func<Type> define)
    {
        if (Known.TryGetValue(key, out var type) || !RuntimeFeature.IsDynamicCodeSupported)
        {
            return type;
        }

        lock (Known)
        {
            return Known.Count < MostClasses ? Known.GetOrAdd(key, _ => define()) : null;
        }
    }

    [DynamicDependency("Read", typeof(Mirror))]
    static Type DefineObject(string? tag, string[] names)
    {
        // Serilog leaves out the name of a class that looks like an anonymous type: sealed, generic and without namespace.
        var name = tag is null ? $"<>View{Known.Count}`1" : $"View{Known.Count}.{tag}";
        var builder = Shared.Value.DefineType(name, TypeAttributes.Public | TypeAttributes.Sealed, typeof(Mirror));
        if (tag is not null)
        {
            return Complete(builder, typeof(Mirror), names);
        }

        builder.DefineGenericParameters("T");
        return Complete(builder, typeof(Mirror), names).MakeGenericType(typeof(object));
    }

    // Each has a module of its own, in which its name is free.
    [DynamicDependency("Read", typeof(RedactedException))]
    static Type DefineException(Type original, string[] names)
    {
        var parent = typeof(RedactedException);
        var path = original.ToString().Split('[')[0].Split('+');
        var builder = NewModule().DefineType(path[0], TypeAttributes.Public);
        foreach (var nested in path.Skip(1))
        {
            var outer = builder;
            builder = outer.DefineNestedType(nested, TypeAttributes.NestedPublic);
            outer.CreateType();
        }

        builder.SetParent(parent);

        // public Name(string message, Exception inner) : base(message, inner) { }
        Type[] parameters = [typeof(string), typeof(Exception)];
        var code = builder
            .DefineConstructor(MethodAttributes.Public, CallingConventions.Standard, parameters)
            .GetILGenerator();
        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Ldarg_1);
        code.Emit(OpCodes.Ldarg_2);
        code.Emit(OpCodes.Call, parent.GetConstructor(parameters)!);
        code.Emit(OpCodes.Ret);
        return Complete(builder, parent, names);
    }

    static Type Complete(TypeBuilder builder, Type parent, string[] names)
    {
        var read = parent.GetMethod("Read", Storage.Declared)!;
        for (var i = 0; i < names.Length; i++)
        {
            // public object Name => Read(i);
            var getter = builder.DefineMethod($"get_{names[i]}", Getter, typeof(object), []);
            var code = getter.GetILGenerator();
            code.Emit(OpCodes.Ldarg_0);
            code.Emit(OpCodes.Ldc_I4, i);
            code.Emit(OpCodes.Call, read);
            code.Emit(OpCodes.Ret);
            builder.DefineProperty(names[i], PropertyAttributes.None, typeof(object), null).SetGetMethod(getter);
        }

        return builder.CreateType();
    }

    static ModuleBuilder NewModule()
    {
        const string Name = "Redacted.Views";
        var access = new CustomAttributeBuilder(
            typeof(IgnoresAccessChecksToAttribute).GetConstructor([typeof(string)])!,
            [typeof(Mirror).Assembly.GetName().Name]
        );
        return AssemblyBuilder
            .DefineDynamicAssembly(new(Name), AssemblyBuilderAccess.Run, [access])
            .DefineDynamicModule(Name);
    }
}
