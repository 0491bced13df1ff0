cases:
  - name: sets up an organisation
    input: &team { organisation: acme, repository: shop, user: ada }
    responses:
      organisation: { do: 201 }
      repository: { do: { status: 201, body: { clone_url: 'http://127.0.0.1:3000/acme/shop.git' } } }
      team: { do: { status: 201, body: { id: 7 } } }
      member: { do: 204 }
    expect:
      status: Completed
      output: { cloneUrl: 'http://127.0.0.1:3000/acme/shop.git' }

  - name: does not take another organisation of that name for its own
    input: *team
    responses:
      organisation:
        do: [lost, { status: 422, body: { message: user already exists } }]
        check: { body: { description: Made by somebody else } }
    expect:
      status: RolledBack
      requests:
        - { step: organisation }
        - { step: organisation, purpose: check }
        - { step: organisation }
        - { step: organisation, purpose: check }

  - name: asks an operator when the team's response is lost
    input: *team
    responses:
      organisation: { do: 201 }
      repository: { do: 201 }
      team: { do: lost }
    expect:
      status: Running
      attention: [team]
