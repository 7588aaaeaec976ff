using System.Text;

namespace Redacted.Tests.Cli;

public class RulesTests
{
    internal const string Spec = """
        openapi: 3.0.3
        info: { title: Accounts, version: "1" }
        paths:
          /login:
            post:
              operationId: login
              requestBody:
                content:
                  application/json:
                    schema: { type: object, properties: { one.time: { type: string, format: password } } }
              responses: { "204": { description: Done } }
        components:
          schemas:
            Code: { type: string, format: Secret }
            Password: { type: object, properties: { password: { type: string, format: password } } }
            sign_up:
              type: object
              properties:
                user_name: { type: string }
                pass_word: { type: string, format: password }
                hint: { type: string }
                codes: { type: array, items: { $ref: "#/components/schemas/Code" } }
                inviter: { $ref: "#/components/schemas/sign_up" }
            Admin:
              allOf:
                - $ref: "#/components/schemas/sign_up"
                - { type: object, properties: { pin: { $ref: "#/components/schemas/Code" } } }
        """;

    [Test]
    public void What_YAML_merges_in_counts()
    {
        const string Merging = """
            openapi: 3.0.3
            info: { title: Accounts, version: "1" }
            paths: {}
            components:
              schemas:
                Code: &code { type: string, format: password }
                A: { properties: &shared { pin: { <<: *code, description: Four digits } } }
                B: { properties: { <<: [*shared], hint: { <<: *code, format: date } } }
            """;
        Assert.That(
            new Tool().With("api", Merging).Run("rules", "api").Output,
            Is.EqualTo("<Member Type=\"*.A\" Name=\"pin\" />\n<Member Type=\"*.B\" Name=\"pin\" />\n")
        );
    }

    [Test]
    public void Each_secret_property_gets_a_rule([Values("utf-8", "utf-16")] string encoding) =>
        Assert.That(
            new Tool()
                .With(
                    "api",
                    [
                        .. Encoding.GetEncoding(encoding).GetPreamble(),
                        .. Encoding.GetEncoding(encoding).GetBytes(Spec.ReplaceLineEndings("\r\n")),
                    ]
                )
                .Run("rules", "api")
                .Output,
            Is.EqualTo(
                """
                <Member Name="one*time" />
                <Member Type="*.Admin" Name="pin" />
                <Member Type="*.Password" Name="*password*" />
                <Member Type="*.sign_up" Name="codes" />
                <Member Type="*.sign_up" Name="pass_word" />

                """
            )
        );

    [Test]
    public void JSON_is_read_and_its_names_stay_text() =>
        Assert.That(
            new Tool()
                .With(
                    "api.json",
                    """
                    // Comments and trailing commas are read too.
                    {"swagger":"2.0","info":{"title":"","version":""},"paths":{}, /* "a" */
                    "definitions":{"A":{"properties":{"a\"/><b":{"format":"password"},}}}}
                    """
                )
                .Run("rules", "api.json")
                .Output,
            Is.EqualTo("<Member Type=\"*.A\" Name=\"a*b\" />\n")
        );

    [Test]
    public void A_remote_reference_is_reported_and_not_fetched()
    {
        using var server = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        server.Start();
        var run = new Tool()
            .With(
                "api.yaml",
                Spec.Replace(
                    "hint: { type: string }",
                    $"hint: {{ $ref: 'http://{server.LocalEndpoint}/a.yaml#/Hint' }}"
                )
            )
            .Run("rules", "api.yaml");
        Assert.That((run.ExitCode, server.Pending()), Is.EqualTo((2, false)));
        Assert.That(run.Error, Does.Contain("not followed").And.Contain("hint"));
        Assert.That(run.Output, Does.Contain("pass_word"));
    }

    [Test]
    public void A_code_page_is_named_as_the_cause()
    {
        var run = new Tool()
            .With("api", Encoding.Latin1.GetBytes(Spec.Replace("info: {", "info:\u00A0{")))
            .Run("rules", "api");
        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain("not UTF-8 at line 2").And.Contain("Windows-1252"));
    }

    [TestCase("")]
    [TestCase("just text")]
    [TestCase("{\"openapi\": \"3.0.0\", \"a\": hunter2")]
    [TestCase("openapi: 9.0.0")]
    [TestCase("a: [b")]
    public void Another_kind_of_file_is_refused(string text)
    {
        var run = new Tool().With("api", text).Run("rules", "api");
        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(
            run.Error,
            Does.StartWith("redacted: api: this is not a valid OpenAPI document").And.Not.Contain("hunter2")
        );
    }
}
